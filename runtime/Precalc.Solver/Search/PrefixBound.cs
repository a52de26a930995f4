using System.Runtime.InteropServices;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Reliability;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>
/// The start of a path, which grows and shrinks at its end, with a close upper bound on the probability that it is the
/// only way between its ends if both fire.
/// </summary>
/// <remarks>
/// This is the chain of a path's support, one arrival for each vertex added. Pieces are summed from the shortest on, until
/// they are negligible. All longer ones need the last one's first vertex to be quiet, the way to it to be the only one,
/// and the edge that skips it to be blocked, which bounds them together.
/// </remarks>
internal sealed class PrefixBound(DoubtGraph graph, WorkBudget budget)
{
    private const int LongestPiece = 10;
    private const int MostRemembered = 1 << 20;

    /// <summary>In free vertices. A larger network gets the bound that takes no walk.</summary>
    private const int MostFreeToWalk = 9;

    private static readonly WideDouble Negligible = WideDouble.From(1e-4);

    private readonly List<int> _vertices = [];
    private readonly List<WideDouble> _arrivals = [];

    /// <summary>By a piece's first vertex, and its vertices as bits from there.</summary>
    private readonly Dictionary<(int First, ulong Others), WideDouble> _onlyRoutes = [];

    public int Count => _vertices.Count;

    public int Last => _vertices[^1];

    /// <summary>The vertex before the last, or 0.</summary>
    public int BeforeLast => Count > 1 ? _vertices[^2] : 0;

    public double Log => _arrivals[^1].Log;

    public VertexPath Path => VertexPath.Of([.. _vertices]);

    public void Add(int vertex)
    {
        _vertices.Add(vertex);
        _arrivals.Add(Count == 1 ? WideDouble.One : Arrival());
    }

    public void RemoveLast()
    {
        _vertices.RemoveAt(Count - 1);
        _arrivals.RemoveAt(_arrivals.Count - 1);
    }

    private WideDouble Arrival()
    {
        WideDouble sum = WideDouble.Zero;
        WideDouble innerAreQuiet = WideDouble.One;
        for (int start = Count - 2; ; start--)
        {
            WideDouble ifFired = _arrivals[start] * innerAreQuiet * OnlyRouteFrom(start);
            if (start == 0)
            {
                return sum + ifFired;
            }

            double fires = graph.P(_vertices[start]);
            sum += ifFired * WideDouble.From(fires);
            innerAreQuiet *= WideDouble.From(1 - fires);

            WideDouble longer =
                ifFired
                * WideDouble.From(1 - fires)
                * WideDouble.From(graph.Q(_vertices[start - 1], _vertices[start + 1]));
            if (!(longer > sum * Negligible) || Count - start > LongestPiece)
            {
                return sum + longer;
            }
        }
    }

    /// <summary>At least the probability that the piece from a position to the end has no other open route.</summary>
    private WideDouble OnlyRouteFrom(int start)
    {
        ReadOnlySpan<int> piece = CollectionsMarshal.AsSpan(_vertices)[start..];
        ulong others = 0;
        foreach (int vertex in piece[1..])
        {
            others |= 1UL << (vertex - piece[0]);
        }

        bool hasKey = piece[^1] - piece[0] < 64;
        if (hasKey && _onlyRoutes.TryGetValue((piece[0], others), out WideDouble known))
        {
            return known;
        }

        WideDouble only = SkipsAreDoubted(piece) ? OnlyRoute(piece) : WideDouble.Zero;
        if (_onlyRoutes.Count == MostRemembered)
        {
            _onlyRoutes.Clear();
        }

        return hasKey ? _onlyRoutes[(piece[0], others)] = only : only;
    }

    private bool SkipsAreDoubted(ReadOnlySpan<int> piece)
    {
        for (int to = 2; to < piece.Length; to++)
        {
            foreach (int from in piece[..(to - 1)])
            {
                if (graph.ListedDoubt(from, piece[to]) is null)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private WideDouble OnlyRoute(ReadOnlySpan<int> piece)
    {
        Network<WideDouble> network = NetworkBuilder.Build<WideDouble>(graph, piece);
        RouteBounds<WideDouble> routes =
            network.FreeCount <= MostFreeToWalk
                ? new PrunedWalk<WideDouble>(network, WideDouble.Zero, long.MaxValue, budget).Run()
                : PrunedWalk<WideDouble>.QuickBounds(network);
        return routes.Beside(network.Direct).Most.Blocked;
    }
}
