namespace Precalc.Solver;

/// <summary>Finds total conflict from the masses of exactly 1, so that rounding can neither hide it nor feign it.</summary>
internal static class CertainEvidence
{
    private const int StepsNamed = 8;

    /// <summary>Two consecutive certain vertices with no route of possible steps between them, and what the first reaches.</summary>
    public static (HashSet<int> Reached, int End)? FindClash(DoubtGraph graph)
    {
        HashSet<int> reached = [];
        for (int vertex = 1; vertex <= graph.VertexCount; vertex++)
        {
            bool isReached =
                reached.Count > 0
                && graph.Into(vertex).Count(edge => edge.Doubt == 1 && reached.Contains(edge.From)) < reached.Count;
            if (graph.P(vertex) == 1)
            {
                if (reached.Count > 0 && !isReached)
                {
                    return (reached, vertex);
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

    public static void ThrowIfClashing(DoubtGraph graph, IReadOnlyList<string>? names)
    {
        if (FindClash(graph) is not var (reached, b))
        {
            return;
        }

        int a = reached.Min();
        List<int> reachingB = [b];
        for (int u = b - 1; u > a; u--)
        {
            if (reachingB.Exists(to => graph.Q(u, to) < 1))
            {
                reachingB.Add(u);
            }
        }

        MassId[] steps =
        [
            .. reachingB
                .SelectMany(to => graph.Into(to))
                .Where(edge => reached.Contains(edge.From))
                .OrderBy(edge => (edge.From, edge.To))
                .Select(edge => MassId.Doubt(edge.From, edge.To)),
        ];
        string more = steps.Length > StepsNamed ? $" and {steps.Length - StepsNamed} more" : "";
        throw new TotalConflictException(
            $"Total conflict: vertices {Name(a)} and {Name(b)} are both certain (p_{a} = 1, p_{b} = 1), but every route between them has an "
                + $"impossible step. Lower one of those two masses, or one of these doubts of 1: {string.Join(", ", steps.Take(StepsNamed))}{more}.",
            [MassId.Credibility(a), MassId.Credibility(b), .. steps]
        );

        string Name(int vertex) => names is null ? $"{vertex}" : $"{vertex} '{names[vertex - 1]}'";
    }
}
