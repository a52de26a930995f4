using System.Runtime.CompilerServices;

namespace Precalc.Solver;

/// <summary>
/// Every route between the vertices of a piece of a path, other than the piece's own steps, as a network with one source
/// and one sink. A vertex that is reached without doubt merges with the source, and one that leads on without doubt
/// with the sink. Only the rest are free, and cost exponential time.
/// </summary>
internal sealed class Network<T>
    where T : struct, IFloating<T>
{
    /// <summary>The doubts between more free vertices than this are not stored, and the network is only bounded.</summary>
    private const int MaxWalkable = 1024;

    // A vertex's role is one of these, or its number among the free ones.
    private const int Reached = -1,
        Reaching = -2,
        OnPiece = -3,
        Deleted = -4;

    private readonly double[] _doubts = [];

    /// <param name="graph">The evidence.</param>
    /// <param name="piece">Two or more vertices, such that every edge which skips one of them is doubted.</param>
    /// <param name="without">A vertex that routes may not use, or 0.</param>
    /// <param name="onEdge">Told each edge that counts, with its free ends. An end that is null is the source or the sink.</param>
    public Network(DoubtGraph graph, ReadOnlySpan<int> piece, int without, Action<Edge, int?, int?>? onEdge = null)
    {
        (int first, int last) = (piece[0], piece[^1]);
        if (piece.Length == 2 && graph.AreDoublyJoined(first, last))
        {
            return;
        }

        Span<int> roles = last - first < 128 ? stackalloc int[last - first + 1] : new int[last - first + 1];
        foreach (int vertex in piece)
        {
            roles[vertex - first] = OnPiece;
        }

        if (without > 0)
        {
            roles[without - first] = Deleted;
        }

        MarkReached(graph, first, roles);
        if (!TryMarkReaching(graph, first, roles))
        {
            return;
        }

        foreach (ref int role in roles)
        {
            role = role == 0 ? FreeCount++ : role;
        }

        (HasSureRoute, Direct) = (false, Barrier<T>.Closed);
        Roundings = 8 * FreeCount;
        if (FreeCount > 0)
        {
            (Sources, Sinks) = (new Barrier<T>[FreeCount], new Barrier<T>[FreeCount]);
            Array.Fill(Sources, Direct);
            Array.Fill(Sinks, Direct);
            _doubts = IsWalkable ? new double[FreeCount * FreeCount] : [];
        }

        for (int vertex = first + 1, previousOnPiece = first; vertex <= last; vertex++)
        {
            int to = roles[vertex - first];
            foreach (Edge edge in graph.Into(vertex, first))
            {
                int from = roles[edge.From - first];
                if (
                    from is >= 0 or Reached or OnPiece
                    && to is >= 0 or Reaching or OnPiece
                    && (to != OnPiece || edge.From != previousOnPiece)
                )
                {
                    Add(from, to, edge.Doubt);
                    onEdge?.Invoke(edge, from < 0 ? null : from, to < 0 ? null : to);
                }
            }

            previousOnPiece = to == OnPiece ? vertex : previousOnPiece;
        }
    }

    public int FreeCount { get; }

    /// <summary>Whether some route has no doubted edge, so that nothing else was looked at.</summary>
    public bool HasSureRoute { get; } = true;

    public bool IsWalkable => FreeCount <= MaxWalkable;

    /// <summary>The routes that pass no free vertex.</summary>
    public Barrier<T> Direct { get; private set; } = Barrier<T>.Of(0);

    /// <summary>The edges from the source to each free vertex.</summary>
    public Barrier<T>[] Sources { get; } = [];

    /// <summary>The edges from each free vertex to the sink.</summary>
    public Barrier<T>[] Sinks { get; } = [];

    /// <summary>A bound on the roundings in any one term of a sum over this network.</summary>
    public double Roundings { get; private set; }

    /// <summary>The doubts from a free vertex to each free vertex.</summary>
    public ReadOnlySpan<double> DoubtsFrom(int free) => _doubts.AsSpan(free * FreeCount, FreeCount);

    /// <summary>What lies between a free vertex and a later one, or the sink if <paramref name="to"/> is <see cref="FreeCount"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Barrier<T> Between(int from, int to) => to < FreeCount ? Barrier<T>.Of(DoubtsFrom(from)[to]) : Sinks[from];

    /// <summary>Whether some route has no impossible step. Sums cannot tell that from underflow.</summary>
    public bool HasPossibleRoute()
    {
        bool[] reached = Array.ConvertAll(Sources, edges => !edges.Open.IsZero);
        for (int u = 0; u < FreeCount && IsWalkable; u++)
        {
            for (int v = u + 1; reached[u] && v < FreeCount; v++)
            {
                reached[v] |= DoubtsFrom(u)[v] < 1;
            }
        }

        return !IsWalkable
            || !Direct.Open.IsZero
            || Enumerable.Range(0, FreeCount).Any(u => reached[u] && !Sinks[u].Open.IsZero);
    }

    private static void MarkReached(DoubtGraph graph, int first, Span<int> roles)
    {
        for (int t = 1, reached = 1; t < roles.Length - 1; t++)
        {
            if (roles[t] == 0)
            {
                int doubted = 0;
                foreach (Edge edge in graph.Into(first + t, first))
                {
                    doubted += roles[edge.From - first] is Reached or OnPiece ? 1 : 0;
                }

                roles[t] = doubted < reached ? Reached : 0;
            }

            reached += roles[t] is Reached or OnPiece ? 1 : 0;
        }
    }

    /// <summary>False if a vertex that is surely reached also surely leads on.</summary>
    private static bool TryMarkReaching(DoubtGraph graph, int first, Span<int> roles)
    {
        Span<int> doubted = roles.Length <= 128 ? stackalloc int[roles.Length] : new int[roles.Length];
        for (int t = roles.Length - 1, reaching = 0; t > 0; t--)
        {
            if (roles[t] is 0 or Reached && doubted[t] < reaching)
            {
                if (roles[t] == Reached)
                {
                    return false;
                }

                roles[t] = Reaching;
            }

            if (roles[t] is Reaching or OnPiece)
            {
                reaching++;
                foreach (Edge edge in graph.Into(first + t, first))
                {
                    doubted[edge.From - first]++;
                }
            }
        }

        return true;
    }

    private void Add(int from, int to, double doubt)
    {
        Roundings += 2;
        switch (from, to)
        {
            case (< 0, < 0):
                Direct = Direct.And(Barrier<T>.Of(doubt));
                break;
            case (< 0, _):
                Sources[to] = Sources[to].And(Barrier<T>.Of(doubt));
                break;
            case (_, < 0):
                Sinks[from] = Sinks[from].And(Barrier<T>.Of(doubt));
                break;
            case (_, _) when IsWalkable:
                _doubts[(from * FreeCount) + to] = doubt;
                break;
        }
    }
}
