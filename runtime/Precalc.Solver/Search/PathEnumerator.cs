namespace Precalc.Solver.Search;

/// <summary>Lists paths from the cheapest up, by Lawler's method.</summary>
/// <remarks>
/// The paths not yet listed are kept as disjoint families, in a queue by the cost of their cheapest. Listing that path
/// splits what is left of its family by the first vertex at which a path differs from it. The cheapest path of each new
/// family is known without a search: it is the common prefix, and then the cheapest way to finish.
/// </remarks>
internal static class PathEnumerator
{
    /// <summary>The queue keeps a family for each vertex of each path listed, and this many fit in memory.</summary>
    private const int MostFamilies = 4_000_000;

    /// <summary>How many paths a caller may take.</summary>
    public static int MostPaths(int vertexCount) => MostFamilies / vertexCount;

    /// <summary>The paths that are not impossible. Those of equal cost follow the <see cref="TieRule"/>.</summary>
    public static IEnumerable<(VertexPath Path, Cost Cost)> Cheapest(IStepCosts costs, int vertexCount)
    {
        var queue = new PriorityQueue<Family, Family>(Comparer<Family>.Create(Compare));
        Enqueue(queue, costs.Cheapest(before: 0, last: 0, after: 0), parent: new bool[vertexCount + 2], flipped: 0);
        while (queue.TryDequeue(out Family family, out _))
        {
            List<int> stops = CheapestStops(family, costs, end: vertexCount + 1);
            yield return (VertexPath.Of([.. stops[2..^1]]), new Cost(family.Amount));
            Split(family, stops, costs, queue);
        }
    }

    /// <summary>
    /// The cheapest path of a family, with vertex 0 twice before it and the end after, so that every step has two stops
    /// behind it.
    /// </summary>
    private static List<int> CheapestStops(Family family, IStepCosts costs, int end)
    {
        List<int> stops = [0, 0, .. Enumerable.Range(1, family.Flipped).Where(family.Visits)];
        int after = family.Flipped;
        while (stops[^1] < end)
        {
            stops.Add(costs.Cheapest(stops[^2], stops[^1], after).Vertex);
            after = stops[^1];
        }

        return stops;
    }

    /// <summary>Queues a family for each vertex that the listed path was free to take or leave.</summary>
    private static void Split(Family family, List<int> stops, IStepCosts costs, PriorityQueue<Family, Family> queue)
    {
        int end = stops[^1];
        bool[] visits = new bool[end + 1];
        stops.ForEach(vertex => visits[vertex] = true);
        for (int i = 2; i < stops.Count; i++)
        {
            int before = stops[i - 2];
            int last = stops[i - 1];
            int next = stops[i];
            if (next <= family.Flipped)
            {
                continue;
            }

            // From here on the path took the cheapest way, so taking that out leaves the cost up to last.
            Cost prefix = new Cost(family.Amount).Without(costs.Via(before, last, next));
            for (int passedOver = Math.Max(last, family.Flipped) + 1; passedOver < next; passedOver++)
            {
                Enqueue(queue, prefix * costs.Via(before, last, passedOver), visits, flipped: passedOver);
            }

            if (next < end)
            {
                Enqueue(queue, prefix * costs.Cheapest(before, last, after: next), visits, flipped: next);
            }
        }
    }

    private static void Enqueue(PriorityQueue<Family, Family> queue, Cost cheapest, bool[] parent, int flipped)
    {
        if (!cheapest.IsZero)
        {
            var family = new Family(cheapest.Amount, parent, flipped);
            queue.Enqueue(family, family);
        }
    }

    private static int Compare(Family x, Family y)
    {
        if (x.Amount != y.Amount)
        {
            return x.Amount.CompareTo(y.Amount);
        }

        // Families are disjoint, so they differ at or before the earlier of their flipped vertices.
        int limit = Math.Min(x.Flipped, y.Flipped);
        int differing = x.Parent == y.Parent ? limit : x.Parent.AsSpan(0, limit).CommonPrefixLength(y.Parent);
        return TieRule.Compare(x.Visits(differing), y.Visits(differing));
    }

    /// <summary>
    /// The paths that agree with a parent before one vertex and differ at it, and the cost of the cheapest.
    /// </summary>
    private readonly record struct Family(Int128 Amount, bool[] Parent, int Flipped)
    {
        /// <summary>For a vertex up to the flipped one.</summary>
        public bool Visits(int vertex) => vertex == Flipped ? !Parent[vertex] : Parent[vertex];
    }
}
