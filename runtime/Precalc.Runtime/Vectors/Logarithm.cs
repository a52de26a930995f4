namespace Precalc.Vectors;

internal static class Logarithm
{
    /// <summary>double.LogP1 is only Log(1 + x), which loses a small x.</summary>
    public static double OfOneMinus(double x)
    {
        double rounded = 1 - x;
        if (rounded == 1)
        {
            // Not −x, which for 0 would print as −0.
            return 0 - x;
        }

        // The quotient undoes the rounding of 1 − x.
        return Math.Log(rounded) * x / (1 - rounded);
    }
}
