namespace Precalc.Solver;

/// <summary>A result as a double, and as the text of a fraction if it was computed exactly.</summary>
internal sealed record Quantity(double Value, string? Exact = null);

internal sealed record PathResult(VertexPath Path, Quantity Support, Quantity Plausibility);

/// <summary>What an engine found. <paramref name="Evaluate"/> gives the results of one path, when they are asked for.</summary>
internal sealed record Answer(Engine Engine, Quantity Conflict, Quantity Normalizer, Func<VertexPath, PathResult> Evaluate)
{
    /// <summary>ln Z, from whichever of k and Z is the smaller, and so the more accurate.</summary>
    public double LogNormalizer
    {
        get
        {
            // double.LogP1 is only Log(1 + x). The quotient undoes the rounding of 1 − k.
            double k = Conflict.Value;
            double rounded = 1 - k;
            return k > 0.5 ? Math.Log(Normalizer.Value) : rounded == 1 ? 0 - k : Math.Log(rounded) * k / (1 - rounded);
        }
    }
}
