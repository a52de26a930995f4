namespace Precalc.Recurrences.Graphs;

/// <summary>
/// Finds total conflict from the masses of exactly 1, so that rounding can neither hide it nor feign it.
/// </summary>
/// <remarks>
/// There is total conflict just if two consecutive certain vertices have no route of possible steps between them. One
/// pass finds that, by keeping the set of vertices that the last certain one can reach.
/// </remarks>
public static class CertainEvidence
{
    private const int MostStepsNamed = 8;

    public static bool Clashes(DoubtGraph graph) => FindClash(graph) is not null;

    /// <exception cref="TotalConflictException">It names the two vertices, and the steps that part them.</exception>
    public static void ThrowIfClashing(DoubtGraph graph, IReadOnlyList<string>? names = null)
    {
        if (FindClash(graph) is not Clash clash)
        {
            return;
        }

        int a = clash.Reached.Min();
        int b = clash.Unreached;
        MassId[] steps = PartingSteps(graph, clash.Reached, a, b);
        string named = string.Join(", ", steps.Take(MostStepsNamed));
        string more = steps.Length > MostStepsNamed ? $" and {steps.Length - MostStepsNamed} more" : "";
        throw new TotalConflictException(
            $"Total conflict: vertices {Name(a)} and {Name(b)} are both certain (p_{a} = 1, p_{b} = 1), "
                + "but every route between them has an impossible step. "
                + $"Lower one of the two credibilities, or one of these doubts of 1: {named}{more}.",
            [MassId.Credibility(a), MassId.Credibility(b), .. steps]
        );

        string Name(int vertex) => names is null ? $"{vertex}" : $"{vertex} '{names[vertex - 1]}'";
    }

    private static Clash? FindClash(DoubtGraph graph)
    {
        // Empty until the first certain vertex.
        HashSet<int> reached = [];
        for (int vertex = 1; vertex <= graph.VertexCount; vertex++)
        {
            bool isReached = HasPossibleStep(graph, reached, vertex);
            if (graph.P(vertex) == 1)
            {
                if (reached.Count > 0 && !isReached)
                {
                    return new Clash(reached, vertex);
                }

                reached = [vertex];
            }
            else if (isReached)
            {
                reached.Add(vertex);
            }
        }

        return null;
    }

    /// <summary>
    /// Only doubted edges are listed, so it counts the impossible steps instead of looking for a possible one.
    /// </summary>
    private static bool HasPossibleStep(DoubtGraph graph, HashSet<int> from, int to)
    {
        if (from.Count == 0)
        {
            return false;
        }

        int impossible = graph.EdgesInto(to).Count(edge => edge.Doubt == 1 && from.Contains(edge.From));
        return impossible < from.Count;
    }

    /// <summary>The steps from what a reaches to what reaches b. Lowering the doubt on any one joins the two.</summary>
    private static MassId[] PartingSteps(DoubtGraph graph, HashSet<int> reachedFromA, int a, int b)
    {
        List<int> reachingB = [b];
        for (int vertex = b - 1; vertex > a; vertex--)
        {
            if (reachingB.Exists(to => graph.Q(vertex, to) < 1))
            {
                reachingB.Add(vertex);
            }
        }

        IEnumerable<Edge> parting = reachingB
            .SelectMany(to => graph.EdgesInto(to))
            .Where(edge => reachedFromA.Contains(edge.From));
        return [.. parting.OrderBy(edge => (edge.From, edge.To)).Select(edge => MassId.Doubt(edge.From, edge.To))];
    }

    /// <summary>
    /// What a certain vertex reaches, itself included, and the next certain vertex, which it does not.
    /// </summary>
    private sealed record Clash(HashSet<int> Reached, int Unreached);
}
