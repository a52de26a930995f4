namespace Precalc.Solver;

/// <summary>
/// Lists paths from the cheapest up (Lawler's method). Each path found splits what is left of its class by the first
/// vertex at which a path differs from it, and the cheapest path of each new class is known without a search.
/// </summary>
internal static class PathEnumerator
{
    /// <summary>The paths that are not impossible. Of two with equal cost, the one that visits the first vertex where they differ leads.</summary>
    public static IEnumerable<(VertexPath Path, Cost Cost)> Cheapest(IStepCosts costs, int n)
    {
        var classes = new PriorityQueue<Class, Class>(Comparer<Class>.Create(Compare));
        Enqueue(new Class(costs.Cheapest(0, 0, 0).Amount, new bool[n + 2], 0));
        while (classes.TryDequeue(out Class found, out _))
        {
            (bool[] visits, List<int> stops) = Complete(found, costs);
            yield return (VertexPath.Of([.. stops[2..^1]]), new Cost(found.Amount));

            for (int i = 2; i < stops.Count; i++)
            {
                (int before, int last, int next) = (stops[i - 2], stops[i - 1], stops[i]);
                Cost prefix = next > found.Flipped ? new Cost(found.Amount) - costs.Via(before, last, next) : Cost.Zero;
                for (int t = Math.Max(last, found.Flipped) + 1; t <= Math.Min(next, n); t++)
                {
                    Enqueue(
                        new Class(
                            (prefix * (t < next ? costs.Via(before, last, t) : costs.Cheapest(before, last, t))).Amount,
                            visits,
                            t
                        )
                    );
                }
            }
        }

        void Enqueue(Class candidate)
        {
            if (!new Cost(candidate.Amount).IsZero)
            {
                classes.Enqueue(candidate, candidate);
            }
        }
    }

    /// <summary>Every path, in the order that breaks ties.</summary>
    public static IEnumerable<VertexPath> InTieOrder(int n)
    {
        List<int> vertices = [.. Enumerable.Range(1, n)];
        yield return VertexPath.Of([.. vertices]);
        while (vertices is [.., var last])
        {
            vertices = [.. vertices[..^1], .. Enumerable.Range(last + 1, n - last)];
            yield return VertexPath.Of([.. vertices]);
        }
    }

    /// <summary>The cheapest path of a class, also as its stops with two zeros before them and n + 1 after.</summary>
    private static (bool[] Visits, List<int> Stops) Complete(Class found, IStepCosts costs)
    {
        bool[] visits = new bool[found.Parent.Length];
        List<int> stops = [0, 0, .. Enumerable.Range(1, found.Flipped).Where(found.Visits)];
        for (int skipped = found.Flipped; stops[^1] < visits.Length - 1; skipped = stops[^1])
        {
            stops.Add(costs.Cheapest(stops[^2], stops[^1], skipped).Vertex);
        }

        stops.ForEach(vertex => visits[vertex] = true);
        return (visits, stops);
    }

    private static int Compare(Class x, Class y)
    {
        if (x.Amount != y.Amount)
        {
            return x.Amount.CompareTo(y.Amount);
        }

        // Classes are disjoint, so they differ at or before the earlier of their flipped vertices.
        int limit = Math.Min(x.Flipped, y.Flipped);
        int differing = x.Parent == y.Parent ? limit : x.Parent.AsSpan(0, limit).CommonPrefixLength(y.Parent);
        return y.Visits(differing).CompareTo(x.Visits(differing));
    }

    /// <summary>The paths that agree with a parent before one vertex and differ at it, and the cost of the cheapest.</summary>
    private readonly record struct Class(Int128 Amount, bool[] Parent, int Flipped)
    {
        public bool Visits(int vertex) => Parent[vertex] != (vertex == Flipped);
    }
}
