using Precalc.Recurrences.Numbers;

namespace Precalc.Solver;

/// <summary>
/// Shafer's discounting of sources that are only partly reliable: a rate α leaves a mass 1 − α times what it was.
/// </summary>
internal static class Discounting
{
    public static Evidence Apply(Evidence evidence, Func<MassId, double> rateOf)
    {
        double[] credibilities = evidence.Credibilities.ToArray();
        for (int i = 0; i < credibilities.Length; i++)
        {
            credibilities[i] = Discounted(credibilities[i], rateOf(MassId.Credibility(i + 1)));
        }

        IEnumerable<Edge> edges = evidence
            .Edges.ToArray()
            .Select(edge => edge with { Doubt = Discounted(edge.Doubt, rateOf(MassId.Doubt(edge.From, edge.To))) });
        return Evidence.FromEdges(credibilities, edges, evidence.Names);
    }

    private static double Discounted(double mass, double rate)
    {
        // Typed numbers multiply as decimals, so that rational arithmetic sees 0.8 · 0.9 as 18/25.
        if (Rational.WasTyped(mass) && Rational.WasTyped(rate))
        {
            return (double)((decimal)mass * (1 - (decimal)rate));
        }

        return mass * (1 - rate);
    }
}
