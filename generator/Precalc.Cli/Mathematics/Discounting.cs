namespace Precalc.Cli.Mathematics;

/// <summary>
/// Shafer's discounting of sources that are only partly reliable: a rate α leaves a mass 1 − α times what it was.
/// </summary>
internal static class Discounting
{
    /// <summary>A number with no more decimals than this is taken to have been typed.</summary>
    private const int MaxTypedDecimals = 9;

    /// <param name="evidence">The masses.</param>
    /// <param name="rateOf">The rate of each, from 0 to 1.</param>
    public static Evidence Apply(Evidence evidence, Func<MassId, double> rateOf)
    {
        double[] credibilities = evidence.Credibilities.ToArray();
        for (int i = 0; i < credibilities.Length; i++)
        {
            credibilities[i] = Discount(credibilities[i], rateOf(MassId.Credibility(i + 1)));
        }

        Edge[] edges = evidence.Edges.ToArray();
        for (int i = 0; i < edges.Length; i++)
        {
            Edge edge = edges[i];
            edges[i] = edge with { Doubt = Discount(edge.Doubt, rateOf(MassId.Doubt(edge.From, edge.To))) };
        }

        return Evidence.FromEdges(credibilities, edges, evidence.Names);
    }

    private static double Discount(double mass, double rate)
    {
        if (IsTyped(mass) && IsTyped(rate))
        {
            // Typed numbers multiply as decimals, so that exact arithmetic sees 0.8 · 0.9 as 18/25.
            return (double)((decimal)mass * (1 - (decimal)rate));
        }

        return mass * (1 - rate);
    }

    private static bool IsTyped(double value) => Math.Round(value, MaxTypedDecimals) == value;
}
