namespace Precalc.Solver;

/// <summary>Evidence as a list of doubted edges into each vertex. It can grow by a vertex at a time.</summary>
internal sealed class DoubtGraph
{
    private readonly List<double> _credibilities = [1];
    private readonly List<Edge[]> _into =
    [
        [],
    ];
    private readonly List<int> _countOutOf = [0];
    private readonly List<long> _countUpTo = [0];

    public DoubtGraph() { }

    public DoubtGraph(Evidence evidence)
    {
        int[] counts = new int[evidence.VertexCount + 1];
        foreach (Edge edge in evidence.Edges)
        {
            counts[edge.To]++;
        }

        Edge[][] into = Array.ConvertAll(counts, count => count == 0 ? [] : new Edge[count]);
        foreach (Edge edge in evidence.Edges)
        {
            into[edge.To][^counts[edge.To]--] = edge;
        }

        for (int vertex = 1; vertex <= evidence.VertexCount; vertex++)
        {
            Append(evidence.Credibilities[vertex - 1], into[vertex]);
        }
    }

    public int VertexCount => _into.Count - 1;

    /// <summary>1 for the vertices 0 and n + 1, which stand before and after every path.</summary>
    public double P(int vertex) => vertex < _credibilities.Count ? _credibilities[vertex] : 1;

    /// <summary>Ordered by their first vertex.</summary>
    public Edge[] Into(int vertex) => vertex < _into.Count ? _into[vertex] : [];

    /// <summary>The edges into a vertex that start at <paramref name="first"/> or later.</summary>
    public ReadOnlySpan<Edge> Into(int vertex, int first)
    {
        Edge[] edges = Into(vertex);

        // Where every step from first on is doubted, the search ends at once.
        int low = Math.Max(0, edges.Length - (vertex - first)),
            high = edges.Length;
        for (int middle = low; low < high; middle = (low + high) / 2)
        {
            (low, high) = edges[middle].From < first ? (middle + 1, high) : (low, middle);
        }

        return edges.AsSpan(Math.Min(low, edges.Length));
    }

    public double Q(int from, int to) => Listed(from, to) ?? 0;

    /// <summary>The doubt on an edge, or null if it is in no list.</summary>
    public double? Listed(int from, int to) =>
        Into(to, from) is [var edge, ..] && edge.From == from ? edge.Doubt : null;

    public double Mass(MassId mass) => mass.IsDoubt ? Q(mass.From, mass.To) : P(mass.From);

    /// <summary>A bound on the number of doubted edges between two vertices.</summary>
    public long EdgesWithin(int first, int last) =>
        Math.Min(_countUpTo[last] - _countUpTo[first], (last - first + 1L) * (last - first) / 2);

    /// <summary>Whether a and b have so few doubts that two vertices between them must join them without any.</summary>
    public bool AreDoublyJoined(int a, int b) => b - a - 2 > _countOutOf[a] + _into[b].Length;

    public void Append(double credibility, Edge[] into)
    {
        _credibilities.Add(credibility);
        _into.Add(into);
        _countOutOf.Add(0);
        _countUpTo.Add(_countUpTo[^1] + into.Length);
        Array.ForEach(into, edge => _countOutOf[edge.From]++);
    }

    public void RemoveLast()
    {
        int last = VertexCount;
        Array.ForEach(_into[last], edge => _countOutOf[edge.From]--);
        _credibilities.RemoveAt(last);
        _into.RemoveAt(last);
        _countOutOf.RemoveAt(last);
        _countUpTo.RemoveAt(last);
    }

    /// <summary>The graph with time reversed: vertex v becomes n + 1 − v.</summary>
    public DoubtGraph Mirrored()
    {
        int end = VertexCount + 1;
        int[] counts = [.. _countOutOf];
        Edge[][] outOf = Array.ConvertAll(counts, count => count == 0 ? [] : new Edge[count]);
        _into.ForEach(edges =>
            Array.ForEach(edges, edge =>
                outOf[edge.From][--counts[edge.From]] = new Edge(end - edge.To, end - edge.From, edge.Doubt)
            )
        );
        var mirrored = new DoubtGraph();
        for (int vertex = VertexCount; vertex >= 1; vertex--)
        {
            mirrored.Append(P(vertex), outOf[vertex]);
        }

        return mirrored;
    }

    /// <summary>The same with some more edges listed, even with a doubt of 0, so that nothing is left out on their account.</summary>
    public DoubtGraph Listing(IEnumerable<MassId> edges)
    {
        ILookup<int, Edge> added = edges.ToLookup(edge => edge.To, edge => new Edge(edge.From, edge.To, 0));
        var listing = new DoubtGraph();
        for (int to = 1; to <= VertexCount; to++)
        {
            listing.Append(P(to), [.. _into[to].UnionBy(added[to], edge => edge.From).OrderBy(edge => edge.From)]);
        }

        return listing;
    }

    /// <summary>The graph in which a pattern must hold: its visited vertices are certain, and its avoided ones are gone.</summary>
    public DoubtGraph Given(PathPattern pattern)
    {
        var given = new DoubtGraph();
        int[] numbers = new int[VertexCount + 1];
        for (int vertex = 1; vertex <= VertexCount; vertex++)
        {
            if (pattern.Avoiding.BinarySearch(vertex) < 0)
            {
                numbers[vertex] = given.VertexCount + 1;
                given.Append(
                    pattern.Through.BinarySearch(vertex) < 0 ? P(vertex) : 1,
                    [
                        .. _into[vertex]
                            .Where(edge => numbers[edge.From] > 0)
                            .Select(edge => new Edge(numbers[edge.From], numbers[vertex], edge.Doubt)),
                    ]
                );
            }
        }

        return given;
    }
}
