using System.Runtime.CompilerServices;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Reliability;

/// <summary>
/// The routes beside a piece of a path, as a network with one source, one sink, and the free vertices between them,
/// numbered from 0. The probability that it is blocked costs time exponential in those. <see cref="NetworkBuilder"/>
/// makes it.
/// </summary>
internal sealed class Network<T>
    where T : struct, IFloating<T>
{
    /// <summary>
    /// The doubts between more free vertices than this are not stored, and the network is only bounded.
    /// </summary>
    private const int MaxWalkable = 1024;

    private const int RoundingsPerVertex = 8;

    /// <summary>k edges side by side take k + 2 roundings at most, and one edge takes one.</summary>
    private const int RoundingsPerEdge = 2;

    /// <summary>A row for each free vertex. As everywhere, an edge that was not added has no doubt.</summary>
    private readonly double[] _doubts;

    public Network(int freeCount)
    {
        FreeCount = freeCount;
        Roundings = RoundingsPerVertex * freeCount;
        Sources = NoRoutes(freeCount);
        Sinks = NoRoutes(freeCount);
        _doubts = freeCount > 0 && IsWalkable ? new double[freeCount * freeCount] : [];
    }

    /// <summary>Stands for every network in which some route has no doubted edge.</summary>
    public static Network<T> SurelyOpen { get; } = new(freeCount: 0) { Direct = BlockedOpen.OfEdge<T>(doubt: 0) };

    public int FreeCount { get; }

    public bool IsSurelyOpen => this == SurelyOpen;

    public bool IsWalkable => FreeCount <= MaxWalkable;

    /// <summary>The routes that pass no free vertex.</summary>
    public BlockedOpen<T> Direct { get; private set; } = BlockedOpen<T>.NoRoute;

    /// <summary>The edges from the source to each free vertex.</summary>
    public BlockedOpen<T>[] Sources { get; }

    /// <summary>The edges from each free vertex to the sink.</summary>
    public BlockedOpen<T>[] Sinks { get; }

    /// <summary>A bound on the roundings in any one term of a sum over this network.</summary>
    public double Roundings { get; private set; }

    /// <summary>The doubts from a free vertex to each free vertex.</summary>
    public ReadOnlySpan<double> DoubtsFrom(int free) => _doubts.AsSpan(free * FreeCount, FreeCount);

    /// <summary>
    /// What lies between a free vertex and a later one, or the sink if <paramref name="to"/> is
    /// <see cref="FreeCount"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BlockedOpen<T> Between(int from, int to) =>
        to < FreeCount ? BlockedOpen.OfEdge<T>(DoubtsFrom(from)[to]) : Sinks[from];

    public void AddEdge(NetworkEdge ends, double doubt)
    {
        Roundings += RoundingsPerEdge;
        switch (ends)
        {
            case (From: null, To: null):
                Direct = Direct.And(BlockedOpen.OfEdge<T>(doubt));
                break;
            case (From: null, To: int to):
                Sources[to] = Sources[to].And(BlockedOpen.OfEdge<T>(doubt));
                break;
            case (From: int from, To: null):
                Sinks[from] = Sinks[from].And(BlockedOpen.OfEdge<T>(doubt));
                break;
            case (From: int from, To: int to) when IsWalkable:
                _doubts[(from * FreeCount) + to] = doubt;
                break;
        }
    }

    /// <summary>
    /// Whether some route may have no impossible step. A sum cannot tell the lack of one from underflow.
    /// </summary>
    public bool MayHaveRoute()
    {
        if (!IsWalkable || !Direct.Open.IsZero)
        {
            return true;
        }

        bool[] isReached = Array.ConvertAll(Sources, edges => !edges.Open.IsZero);
        for (int from = 0; from < FreeCount; from++)
        {
            if (!isReached[from])
            {
                continue;
            }

            if (!Sinks[from].Open.IsZero)
            {
                return true;
            }

            for (int to = from + 1; to < FreeCount; to++)
            {
                isReached[to] |= DoubtsFrom(from)[to] < 1;
            }
        }

        return false;
    }

    private static BlockedOpen<T>[] NoRoutes(int count)
    {
        BlockedOpen<T>[] routes = count == 0 ? [] : new BlockedOpen<T>[count];
        Array.Fill(routes, BlockedOpen<T>.NoRoute);
        return routes;
    }
}

/// <summary>The free vertices at the ends of an edge. A null start is the source, and a null end the sink.</summary>
internal readonly record struct NetworkEdge(int? From, int? To)
{
    public bool IsDirect => From is null && To is null;
}
