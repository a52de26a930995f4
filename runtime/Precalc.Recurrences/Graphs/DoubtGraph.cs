namespace Precalc.Recurrences.Graphs;

/// <summary>
/// Evidence of any size, as a list of the doubted edges into each vertex. An edge that is not listed has no doubt. The
/// graph can grow by a vertex at a time.
/// </summary>
public sealed class DoubtGraph
{
    // Each list is indexed by vertex, and starts with vertex 0.
    private readonly List<double> _credibilities = [1];
    private readonly List<Edge[]> _edgesInto =
    [
        [],
    ];
    private readonly List<int> _countOutOf = [0];

    /// <summary>The number of edges into this vertex and all earlier ones.</summary>
    private readonly List<long> _countUpTo = [0];

    public int VertexCount => _edgesInto.Count - 1;

    public long EdgeCount => _countUpTo[^1];

    public static DoubtGraph Of(Evidence evidence)
    {
        int[] unplaced = new int[evidence.VertexCount + 1];
        foreach (Edge edge in evidence.Edges)
        {
            unplaced[edge.To]++;
        }

        // The evidence is ordered by first vertex, so filling each list from its front keeps that order.
        Edge[][] edgesInto = ListsOfLengths(unplaced);
        foreach (Edge edge in evidence.Edges)
        {
            edgesInto[edge.To][^unplaced[edge.To]] = edge;
            unplaced[edge.To]--;
        }

        var graph = new DoubtGraph();
        for (int vertex = 1; vertex <= evidence.VertexCount; vertex++)
        {
            graph.Append(evidence.Credibilities[vertex - 1], edgesInto[vertex]);
        }

        return graph;
    }

    /// <summary>
    /// The credibility. It is 1 for the vertices 0 and n + 1, which stand before and after every path.
    /// </summary>
    public double P(int vertex) => vertex < _credibilities.Count ? _credibilities[vertex] : 1;

    public double Q(int from, int to) => ListedDoubt(from, to) ?? 0;

    public double Mass(MassId mass) => mass.IsDoubt ? Q(mass.From, mass.To) : P(mass.From);

    /// <summary>The doubt on an edge, or null if it is not listed.</summary>
    public double? ListedDoubt(int from, int to)
    {
        ReadOnlySpan<Edge> candidates = EdgesInto(to, firstStart: from);
        return !candidates.IsEmpty && candidates[0].From == from ? candidates[0].Doubt : null;
    }

    /// <summary>Ordered by their first vertex.</summary>
    public Edge[] EdgesInto(int vertex) => vertex < _edgesInto.Count ? _edgesInto[vertex] : [];

    /// <summary>The edges into a vertex that start at <paramref name="firstStart"/> or later.</summary>
    public ReadOnlySpan<Edge> EdgesInto(int vertex, int firstStart)
    {
        Edge[] edges = EdgesInto(vertex);

        // A binary search. Its first probe is the answer where all those steps are doubted, as they are in a dense
        // graph.
        int low = Math.Max(0, edges.Length - (vertex - firstStart));
        int high = edges.Length;
        for (int probe = low; low < high; probe = (low + high) / 2)
        {
            if (edges[probe].From < firstStart)
            {
                low = probe + 1;
            }
            else
            {
                high = probe;
            }
        }

        return edges.AsSpan(Math.Min(low, edges.Length));
    }

    /// <summary>The most vertices that a listed edge goes ahead, or 0 if none is listed.</summary>
    public int LongestEdge() => Enumerable.Range(0, _edgesInto.Count).Max(LongestEdgeInto);

    /// <summary>The most vertices that a listed edge into a vertex goes ahead, or 0 if none is listed.</summary>
    public int LongestEdgeInto(int vertex) => _edgesInto[vertex] is [Edge longest, ..] ? vertex - longest.From : 0;

    /// <summary>For each vertex from 0, its edges in the order of their second vertex.</summary>
    public Edge[][] EdgesOutOfEach()
    {
        int[] unplaced = [.. _countOutOf];
        Edge[][] outOf = ListsOfLengths(unplaced);
        foreach (Edge[] edges in _edgesInto)
        {
            foreach (Edge edge in edges)
            {
                outOf[edge.From][^unplaced[edge.From]--] = edge;
            }
        }

        return outOf;
    }

    /// <summary>A bound on the number of doubted edges between two vertices.</summary>
    public long MostEdgesWithin(int first, int last)
    {
        long endingWithin = _countUpTo[last] - _countUpTo[first];
        long pairs = (last - first + 1L) * (last - first) / 2;
        return Math.Min(endingWithin, pairs);
    }

    /// <summary>
    /// Whether a and b have so few doubts that two vertices between them must join them without any. The segment is
    /// then surely joined, even if one vertex is taken out.
    /// </summary>
    public bool AreDoublyJoined(int a, int b) => b - a - 2 > _countOutOf[a] + _edgesInto[b].Length;

    /// <summary>Adds a vertex, with the edges into it in the order of their first vertex.</summary>
    public void Append(double credibility, Edge[] edgesInto)
    {
        _credibilities.Add(credibility);
        _edgesInto.Add(edgesInto);
        _countOutOf.Add(0);
        _countUpTo.Add(_countUpTo[^1] + edgesInto.Length);
        foreach (Edge edge in edgesInto)
        {
            _countOutOf[edge.From]++;
        }
    }

    public void RemoveLast()
    {
        int last = VertexCount;
        foreach (Edge edge in _edgesInto[last])
        {
            _countOutOf[edge.From]--;
        }

        _credibilities.RemoveAt(last);
        _edgesInto.RemoveAt(last);
        _countOutOf.RemoveAt(last);
        _countUpTo.RemoveAt(last);
    }

    /// <summary>Runs of vertices that no doubted edge joins, each as short as can be from a least length on.</summary>
    public IEnumerable<(int First, int Last)> IndependentParts(int shortest)
    {
        int first = 1;
        long started = 0;
        for (int vertex = 1; vertex <= VertexCount; vertex++)
        {
            started += _countOutOf[vertex];
            bool allHaveEnded = started == _countUpTo[vertex];
            if (allHaveEnded && (vertex - first + 1 >= shortest || vertex == VertexCount))
            {
                yield return (first, vertex);
                first = vertex + 1;
            }
        }
    }

    /// <summary>A run of vertices with the edges among them, numbered from 1.</summary>
    public DoubtGraph Slice(int first, int last)
    {
        var slice = new DoubtGraph();
        int shift = first - 1;
        for (int vertex = first; vertex <= last; vertex++)
        {
            Edge[] edges = [.. EdgesInto(vertex, firstStart: first)];
            slice.Append(
                P(vertex),
                Array.ConvertAll(edges, edge => new Edge(edge.From - shift, edge.To - shift, edge.Doubt))
            );
        }

        return slice;
    }

    /// <summary>A copy of this graph with another value for one mass.</summary>
    public DoubtGraph With(MassId mass, double value)
    {
        var graph = new DoubtGraph();
        for (int vertex = 1; vertex <= VertexCount; vertex++)
        {
            Edge[] edges = _edgesInto[vertex];
            if (mass.IsDoubt && mass.To == vertex)
            {
                Edge[] changed = value > 0 ? [new Edge(mass.From, vertex, value)] : [];
                edges = [.. edges.Where(edge => edge.From != mass.From).Concat(changed).OrderBy(edge => edge.From)];
            }

            graph.Append(mass == MassId.Credibility(vertex) ? value : P(vertex), edges);
        }

        return graph;
    }

    /// <summary>The graph with time reversed: vertex v becomes n + 1 − v.</summary>
    public DoubtGraph Mirrored()
    {
        int end = VertexCount + 1;
        Edge[][] outOf = EdgesOutOfEach();
        var mirrored = new DoubtGraph();
        for (int vertex = VertexCount; vertex >= 1; vertex--)
        {
            Edge[] edges = outOf[vertex];
            Array.Reverse(edges);
            foreach (ref Edge edge in edges.AsSpan())
            {
                edge = new Edge(end - edge.To, end - edge.From, edge.Doubt);
            }

            mirrored.Append(P(vertex), edges);
        }

        return mirrored;
    }

    /// <summary>
    /// A copy of this graph with some more edges listed, even with a doubt of 0, so that no sum is skipped on their
    /// account.
    /// </summary>
    public DoubtGraph AlsoListing(IEnumerable<MassId> edges)
    {
        ILookup<int, Edge> addedInto = edges.ToLookup(edge => edge.To, edge => new Edge(edge.From, edge.To, Doubt: 0));
        var graph = new DoubtGraph();
        for (int vertex = 1; vertex <= VertexCount; vertex++)
        {
            IEnumerable<Edge> merged = _edgesInto[vertex].UnionBy(addedInto[vertex], edge => edge.From);
            graph.Append(P(vertex), [.. merged.OrderBy(edge => edge.From)]);
        }

        return graph;
    }

    /// <summary>
    /// The graph in which a pattern must hold: its visited vertices are certain, and its avoided ones are gone. To cut
    /// them off instead, as <see cref="Masses{T}.Given"/> does, would add an edge to every other vertex.
    /// </summary>
    public DoubtGraph Given(PathPattern pattern) =>
        Only(Enumerable.Range(1, VertexCount).Where(vertex => pattern.Avoiding.BinarySearch(vertex) < 0), vertex =>
            pattern.Through.BinarySearch(vertex) >= 0 ? 1 : P(vertex)
        );

    /// <summary>Some vertices, given in order, with the edges among them and numbered from 1.</summary>
    public DoubtGraph Only(IEnumerable<int> vertices) => Only(vertices, P);

    private DoubtGraph Only(IEnumerable<int> vertices, Func<int, double> credibilityOf)
    {
        var part = new DoubtGraph();
        int[] newNumbers = new int[VertexCount + 1];
        foreach (int vertex in vertices)
        {
            newNumbers[vertex] = part.VertexCount + 1;
            IEnumerable<Edge> remaining = _edgesInto[vertex].Where(edge => newNumbers[edge.From] > 0);
            part.Append(credibilityOf(vertex), [.. remaining.Select(Renumbered)]);
        }

        return part;

        Edge Renumbered(Edge edge) => new(newNumbers[edge.From], newNumbers[edge.To], edge.Doubt);
    }

    private static Edge[][] ListsOfLengths(int[] lengths) =>
        Array.ConvertAll(lengths, length => length == 0 ? [] : new Edge[length]);
}
