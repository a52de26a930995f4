using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Reliability;

/// <summary>Contracts the routes beside a piece of a path into a <see cref="Network{T}"/>.</summary>
/// <remarks>
/// A route leaves the piece at one of its vertices and joins it at a later one. So an edge out of any of those leaves
/// the source, and an edge into one enters the sink. The piece's own steps are left out. A segment is the piece of just
/// its two ends, and its own edge comes back as the factor's OwnDoubt. A vertex that is reached by an edge without
/// doubt merges with the source, and one that leads on by such an edge merges with the sink. Only the rest stay free.
/// The graph lists only doubted edges, so an edge without doubt shows by counting: fewer edges are listed than there
/// are vertices to come from.
/// </remarks>
internal readonly ref struct NetworkBuilder
{
    private const int MostVerticesOnStack = 128;

    private readonly DoubtGraph _graph;
    private readonly int _first;

    /// <summary>For each vertex from the piece's first to its last.</summary>
    private readonly Span<Role> _roles;

    private NetworkBuilder(DoubtGraph graph, int first, Span<Role> roles)
    {
        _graph = graph;
        _first = first;
        _roles = roles;
    }

    private enum Role : byte
    {
        Free,
        OnPiece,
        Source,
        Sink,
        LeftOut,
    }

    /// <param name="graph">The evidence.</param>
    /// <param name="piece">Two or more vertices, such that every edge which skips one of them is doubted.</param>
    /// <param name="leftOut">A vertex that routes may not use.</param>
    /// <param name="onEdge">Told each edge of the graph that counts, with its place in the network.</param>
    public static Network<T> Build<T>(
        DoubtGraph graph,
        ReadOnlySpan<int> piece,
        int? leftOut = null,
        Action<Edge, NetworkEdge>? onEdge = null
    )
        where T : struct, IFloating<T>
    {
        int first = piece[0];
        int last = piece[^1];

        // Counting the doubts can settle a segment without a pass over their vertices. Two routes without doubt exist, so one
        // remains even if a vertex is left out.
        if (piece.Length == 2 && graph.AreDoublyJoined(first, last))
        {
            return Network<T>.SurelyOpen;
        }

        int count = last - first + 1;
        Span<Role> roles = count <= MostVerticesOnStack ? stackalloc Role[count] : new Role[count];
        foreach (int vertex in piece)
        {
            roles[vertex - first] = Role.OnPiece;
        }

        if (leftOut is int deleted)
        {
            roles[deleted - first] = Role.LeftOut;
        }

        var builder = new NetworkBuilder(graph, first, roles);
        builder.MergeWithSource();
        return builder.TryMergeWithSink() ? builder.CollectEdges<T>(onEdge) : Network<T>.SurelyOpen;
    }

    private static bool IsSource(Role role) => role is Role.Source or Role.OnPiece;

    private static bool IsSink(Role role) => role is Role.Sink or Role.OnPiece;

    private ReadOnlySpan<Edge> EdgesInto(int index) => _graph.EdgesInto(_first + index, firstStart: _first);

    private void MergeWithSource()
    {
        int sourceCount = 1;
        for (int index = 1; index < _roles.Length - 1; index++)
        {
            // Fewer doubted edges than earlier source vertices means that one of them has an edge to here without doubt.
            if (_roles[index] == Role.Free && CountDoubtedFromSource(index) < sourceCount)
            {
                _roles[index] = Role.Source;
            }

            if (IsSource(_roles[index]))
            {
                sourceCount++;
            }
        }
    }

    private int CountDoubtedFromSource(int index)
    {
        int count = 0;
        foreach (Edge edge in EdgesInto(index))
        {
            count += IsSource(_roles[edge.From - _first]) ? 1 : 0;
        }

        return count;
    }

    /// <summary>False if a vertex that is surely reached also surely leads on.</summary>
    private bool TryMergeWithSink()
    {
        Span<int> doubtedToSink =
            _roles.Length <= MostVerticesOnStack ? stackalloc int[_roles.Length] : new int[_roles.Length];
        int sinkCount = 0;

        // Backward, since whether a vertex merges with the sink depends on the roles of all later vertices.
        for (int index = _roles.Length - 1; index > 0; index--)
        {
            bool surelyLeadsOn = doubtedToSink[index] < sinkCount;

            // A route without doubt then runs from the source through this vertex to the sink, so no network is needed.
            if (surelyLeadsOn && _roles[index] == Role.Source)
            {
                return false;
            }

            if (surelyLeadsOn && _roles[index] == Role.Free)
            {
                _roles[index] = Role.Sink;
            }

            if (IsSink(_roles[index]))
            {
                sinkCount++;
                foreach (Edge edge in EdgesInto(index))
                {
                    doubtedToSink[edge.From - _first]++;
                }
            }
        }

        return true;
    }

    private Network<T> CollectEdges<T>(Action<Edge, NetworkEdge>? onEdge)
        where T : struct, IFloating<T>
    {
        Span<int?> freeNumbers =
            _roles.Length <= MostVerticesOnStack ? stackalloc int?[_roles.Length] : new int?[_roles.Length];
        int freeCount = 0;
        for (int index = 0; index < _roles.Length; index++)
        {
            freeNumbers[index] = _roles[index] == Role.Free ? freeCount++ : null;
        }

        var network = new Network<T>(freeCount);
        int previousOnPiece = 0;
        for (int to = 1; to < _roles.Length; to++)
        {
            // Edges into these vertices change nothing: a source vertex is reached anyway, and no route may use a left-out one.
            if (_roles[to] != Role.Free && !IsSink(_roles[to]))
            {
                continue;
            }

            foreach (Edge edge in EdgesInto(to))
            {
                int from = edge.From - _first;

                // An edge out of a sink vertex adds no route, since whatever reaches that vertex already reaches the sink.
                bool canBeReached = _roles[from] == Role.Free || IsSource(_roles[from]);

                // The network holds only the routes beside the piece, so the piece's own steps stay out.
                bool isStepOfPiece = _roles[to] == Role.OnPiece && from == previousOnPiece;
                if (canBeReached && !isStepOfPiece)
                {
                    var ends = new NetworkEdge(freeNumbers[from], freeNumbers[to]);
                    network.AddEdge(ends, edge.Doubt);
                    onEdge?.Invoke(edge, ends);
                }
            }

            if (_roles[to] == Role.OnPiece)
            {
                previousOnPiece = to;
            }
        }

        return network;
    }
}
