namespace Precalc.Solver;

/// <summary>Finds total conflict from the masses of exactly 1, so that rounding can neither hide it nor feign it.</summary>
internal static class CertainEvidence
{
    private const int StepsNamed = 8;

    /// <summary>Total conflict is two consecutive certain vertices with no route of possible steps between them.</summary>
    public static void ThrowIfClashing(Evidence evidence)
    {
        var reached = new List<int>();
        for (int vertex = 1; vertex <= evidence.VertexCount; vertex++)
        {
            bool isReached = reached.Exists(from => evidence[MassId.Doubt(from, vertex)] < 1);
            if (evidence.Credibilities[vertex - 1] == 1)
            {
                if (reached.Count > 0 && !isReached)
                {
                    throw Clash(evidence, reached, vertex);
                }

                reached = [vertex];
            }
            else if (isReached)
            {
                reached.Add(vertex);
            }
        }
    }

    private static TotalConflictException Clash(Evidence evidence, List<int> reached, int b)
    {
        int a = reached[0];
        HashSet<int> reachingB = [b];
        for (int u = b - 1; u > a; u--)
        {
            if (reachingB.Any(to => evidence[MassId.Doubt(u, to)] < 1))
            {
                reachingB.Add(u);
            }
        }

        MassId[] steps = [.. reached.SelectMany(from => reachingB.Where(to => to > from).Order().Select(to => MassId.Doubt(from, to)))];
        string more = steps.Length > StepsNamed ? $" and {steps.Length - StepsNamed} more" : "";
        return new TotalConflictException(
            $"Total conflict: vertices {Name(a)} and {Name(b)} are both certain (p_{a} = 1, p_{b} = 1), but every route between them has an " +
            $"impossible step. Lower one of those two masses, or one of these doubts of 1: {string.Join(", ", steps.Take(StepsNamed))}{more}.",
            [MassId.Credibility(a), MassId.Credibility(b), .. steps]);

        string Name(int vertex) => evidence.Names is { } names ? $"{vertex} '{names[vertex - 1]}'" : $"{vertex}";
    }
}
