namespace Precalc;

/// <summary>
/// The credibility of each vertex and the doubt on each edge (§3.2). Valid once constructed, immutable and
/// thread-safe. Only doubts above 0 take memory. Vertices count from 1.
/// </summary>
public sealed class Evidence
{
    private static readonly Comparer<Edge> EdgeOrder = Comparer<Edge>.Create(Compare);

    private readonly double[] _credibilities;
    private readonly Edge[] _edges;
    private readonly string[]? _names;

    private Evidence(ReadOnlySpan<double> p, Edge[] orderedEdges, IEnumerable<string>? names)
    {
        if (p.IsEmpty)
        {
            throw new InvalidInputException("p is empty, but the evidence needs at least one vertex.");
        }

        _credibilities = new double[p.Length];
        for (int i = 0; i < p.Length; i++)
        {
            _credibilities[i] = MassId.Credibility(i + 1).Check(p[i]);
        }

        _edges = orderedEdges;
        _names = names is null ? null : CheckNames([.. names], p.Length);
    }

    /// <summary>The number of vertices, n.</summary>
    public int VertexCount => _credibilities.Length;

    /// <summary>p_1 … p_n.</summary>
    public ReadOnlySpan<double> Credibilities => _credibilities;

    /// <summary>The edges with a doubt above 0, ordered by their first vertex and then by their second.</summary>
    public ReadOnlySpan<Edge> Edges => _edges;

    /// <summary>The names of the vertices, or null if they have none.</summary>
    public IReadOnlyList<string>? Names => _names?.AsReadOnly();

    /// <summary>The value of one mass.</summary>
    /// <exception cref="InvalidInputException">The graph has no such mass.</exception>
    public double this[MassId mass]
    {
        get
        {
            mass.CheckWithin(VertexCount);
            if (!mass.IsDoubt)
            {
                return _credibilities[mass.From - 1];
            }

            int index = Array.BinarySearch(_edges, new Edge(mass.From, mass.To, Doubt: 0), EdgeOrder);
            return index < 0 ? 0 : _edges[index].Doubt;
        }
    }

    /// <summary>Makes evidence from every doubt.</summary>
    /// <param name="p">The credibilities p_1 … p_n.</param>
    /// <param name="q">The n(n − 1)/2 doubts, in the order q_1to2, q_1to3, …, q_1ton, q_2to3, ….</param>
    /// <param name="names">A different name for each vertex, or null.</param>
    /// <exception cref="InvalidInputException">
    /// A length is wrong, a mass is outside [0, 1], or a name is blank or repeated.
    /// </exception>
    public static Evidence Create(ReadOnlySpan<double> p, ReadOnlySpan<double> q, IEnumerable<string>? names = null)
    {
        long expected = MassId.DoubtCount(p.Length);
        if (q.Length != expected)
        {
            throw new InvalidInputException($"q has {q.Length} doubts, but {p.Length} vertices need {expected}.");
        }

        var edges = new Edge[q.Length];
        int next = 0;
        for (int from = 1; from < p.Length; from++)
        {
            for (int to = from + 1; to <= p.Length; to++)
            {
                edges[next] = new Edge(from, to, q[next]);
                next++;
            }
        }

        return new Evidence(p, CheckAndCompact(edges, p.Length), names);
    }

    /// <summary>Makes evidence from a list of edges, in any order. An edge left out has no doubt.</summary>
    /// <param name="p">The credibilities p_1 … p_n.</param>
    /// <param name="edges">The edges that are in doubt.</param>
    /// <param name="names">A different name for each vertex, or null.</param>
    /// <exception cref="InvalidInputException">
    /// An edge leads backward, is repeated or is outside the graph, a mass is outside [0, 1], or a name is blank or
    /// repeated.
    /// </exception>
    public static Evidence FromEdges(ReadOnlySpan<double> p, IEnumerable<Edge> edges, IEnumerable<string>? names = null)
    {
        ArgumentNullException.ThrowIfNull(edges);
        Edge[] ordered = [.. edges];

        // Long lists usually come sorted.
        if (!IsOrdered(ordered))
        {
            Array.Sort(ordered, Compare);
        }

        return new Evidence(p, CheckAndCompact(ordered, p.Length), names);
    }

    /// <summary>All n(n − 1)/2 doubts, in the order that evaluators take them.</summary>
    /// <exception cref="LimitExceededException">The doubts would not fit an array.</exception>
    public double[] FlattenDoubts()
    {
        long count = MassId.DoubtCount(VertexCount);
        if (count + VertexCount > Array.MaxLength)
        {
            throw new LimitExceededException(
                $"The {count} doubts of {VertexCount} vertices do not fit an array. Use Edges."
            );
        }

        double[] q = new double[count];
        foreach (Edge edge in _edges)
        {
            int amongAllMasses = MassId.Doubt(edge.From, edge.To).IndexIn(VertexCount);
            q[amongAllMasses - VertexCount] = edge.Doubt;
        }

        return q;
    }

    private static int Compare(Edge x, Edge y) => x.From != y.From ? x.From.CompareTo(y.From) : x.To.CompareTo(y.To);

    private static bool IsOrdered(Edge[] edges)
    {
        for (int i = 1; i < edges.Length; i++)
        {
            if (Compare(edges[i - 1], edges[i]) > 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Checks ordered edges, and drops those without doubt. It reuses the array.</summary>
    private static Edge[] CheckAndCompact(Edge[] ordered, int vertexCount)
    {
        int kept = 0;
        Edge previous = default;
        foreach (Edge edge in ordered)
        {
            var mass = MassId.Doubt(edge.From, edge.To);
            mass.CheckWithin(vertexCount);
            if (Compare(previous, edge) == 0)
            {
                throw new InvalidInputException($"{mass} is given twice.");
            }

            previous = edge;
            if (mass.Check(edge.Doubt) > 0)
            {
                ordered[kept++] = edge;
            }
        }

        Array.Resize(ref ordered, kept);
        return ordered;
    }

    private static string[] CheckNames(string[] names, int vertexCount)
    {
        if (names.Length != vertexCount)
        {
            throw new InvalidInputException($"There are {names.Length} names for {vertexCount} vertices.");
        }

        var vertexOf = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int i = 0; i < names.Length; i++)
        {
            if (string.IsNullOrWhiteSpace(names[i]))
            {
                throw new InvalidInputException($"The name of vertex {i + 1} is blank.");
            }

            if (!vertexOf.TryAdd(names[i], i + 1))
            {
                throw new InvalidInputException(
                    $"Vertices {vertexOf[names[i]]} and {i + 1} have the same name, '{names[i]}'."
                );
            }
        }

        return names;
    }
}
