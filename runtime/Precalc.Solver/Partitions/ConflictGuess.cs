using Precalc.Recurrences.Graphs;

namespace Precalc.Solver.Partitions;

/// <summary>−ln Z of a few vertices taken alone, roughly and in microseconds. It guides a search, and gives no result.</summary>
/// <remarks>
/// It is the chain of the normalizer. But within a segment, each vertex is taken to be reached independently of the others,
/// which makes the cost cubic.
/// </remarks>
internal static class ConflictGuess
{
    /// <summary>No vertex is quite certain here, so that even a total conflict can get better or worse.</summary>
    private const double MostCredibility = 1 - 1e-12;

    /// <param name="graph">The whole evidence.</param>
    /// <param name="vertices">In order.</param>
    public static double CostOf(DoubtGraph graph, ReadOnlySpan<int> vertices)
    {
        int count = vertices.Length;

        // For each vertex a passed: that it fired without conflict and none since, and Reach(a, t) in row a.
        Span<double> lastFired = stackalloc double[count];
        Span<double> reach = stackalloc double[count * count];
        Span<double> openInto = stackalloc double[count];
        double noneFired = 1;
        for (int b = 0; b < count; b++)
        {
            double p = Math.Min(MostCredibility, graph.P(vertices[b]));
            double arriving = noneFired;
            for (int a = b - 1; a >= 0; a--)
            {
                openInto[a] = 1 - graph.Q(vertices[a], vertices[b]);
                Span<double> fromA = reach.Slice(a * count, count);
                fromA[b] = Reach(openInto[a], fromA[(a + 1)..b], openInto[(a + 1)..b]);
                arriving += lastFired[a] * fromA[b];
                lastFired[a] *= 1 - p;
            }

            lastFired[b] = p * arriving;
            noneFired *= 1 - p;
        }

        double normalizer = noneFired;
        foreach (double term in lastFired)
        {
            normalizer += term;
        }

        return -Math.Log(normalizer);
    }

    private static double Reach(double directOpen, ReadOnlySpan<double> reached, ReadOnlySpan<double> openOnward)
    {
        double cut = 1 - directOpen;
        for (int t = 0; t < reached.Length; t++)
        {
            cut *= 1 - (reached[t] * openOnward[t]);
        }

        return 1 - cut;
    }
}
