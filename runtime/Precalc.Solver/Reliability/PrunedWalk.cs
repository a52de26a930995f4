using Precalc.Recurrences.Numbers;
using Precalc.Solver.Work;

namespace Precalc.Solver.Reliability;

/// <summary>
/// Bounds on the routes through a network's free vertices, at a cost that falls as they may be wider.
/// </summary>
/// <remarks>
/// The walk decides for each free vertex in turn whether it is reached, and so forms a binary tree. At each node, cheap
/// bounds on the rest are known. A branch whose probability times the width of those bounds is at most the threshold is
/// not followed, and gives its bounds instead. With a threshold of 0 the walk is exact.
/// </remarks>
internal sealed class PrunedWalk<T>(Network<T> network, T threshold, long maxSteps, WorkBudget budget)
    where T : struct, IFloating<T>
{
    private const int StepsBetweenClockChecks = 1024;

    /// <summary>A work array for each vertex, since only one branch at a time has that vertex as its latest.</summary>
    private readonly BlockedOpen<T>[]?[] _afterJoining = new BlockedOpen<T>[network.FreeCount][];

    private long _steps;

    /// <summary>Whether the steps or the time ran out. The bounds hold all the same.</summary>
    public bool WasStopped { get; private set; } = !network.IsWalkable;

    /// <summary>The bounds at the root, which take no walk at all.</summary>
    public static RouteBounds<T> QuickBounds(Network<T> network) => BoundsOnRest(network, next: 0, network.Sources);

    public RouteBounds<T> Run() => Walk(next: 0, network.Sources, weight: network.Direct.Blocked);

    /// <summary>
    /// To block the network, every route through just one more vertex must be blocked, which bounds it from above. It
    /// is enough that the vertices before some point are not reached, and that those after it do not lead to the sink.
    /// </summary>
    private static RouteBounds<T> BoundsOnRest(Network<T> network, int next, BlockedOpen<T>[] edgesInto)
    {
        BlockedOpen<T> most = BlockedOpen<T>.NoRoute;
        BlockedOpen<T> least = BlockedOpen<T>.NoRoute;
        BlockedOpen<T> allToSink = BlockedOpen<T>.NoRoute;
        for (int vertex = edgesInto.Length - 1; vertex >= next; vertex--)
        {
            BlockedOpen<T> into = edgesInto[vertex];
            BlockedOpen<T> toSink = network.Sinks[vertex];
            var throughVertex = new BlockedOpen<T>(
                into.Blocked + (into.Open * toSink.Blocked),
                into.Open * toSink.Open
            );
            most = most.And(throughVertex);

            // The best point is this vertex, or else the best one after it.
            allToSink = allToSink.And(toSink);
            least = least.And(into);
            if (allToSink.Blocked > least.Blocked)
            {
                least = allToSink;
            }
        }

        return new RouteBounds<T>(most, least);
    }

    /// <param name="next">The vertex to decide on.</param>
    /// <param name="edgesInto">For it and each later vertex, the edges from all that is reached so far.</param>
    /// <param name="weight">The probability of this branch, and that no route is open yet.</param>
    private RouteBounds<T> Walk(int next, BlockedOpen<T>[] edgesInto, T weight)
    {
        if (next == edgesInto.Length)
        {
            return RouteBounds<T>.Exactly(BlockedOpen<T>.NoRoute);
        }

        CountStep();

        // An exact walk prunes nothing, so it spares itself the bounds unless it has been stopped.
        if (WasStopped || !threshold.IsZero)
        {
            RouteBounds<T> bounds = BoundsOnRest(network, next, edgesInto);
            bool isWorthFollowing = !WasStopped && weight * bounds.Width > threshold;
            if (!isWorthFollowing)
            {
                return bounds;
            }
        }

        BlockedOpen<T> into = edgesInto[next];
        BlockedOpen<T> toSink = network.Sinks[next];

        // A branch of probability 0 is not walked, since its result would be multiplied by 0.
        RouteBounds<T> ifMissed = into.Blocked.IsZero ? default : Walk(next + 1, edgesInto, weight * into.Blocked);
        RouteBounds<T> ifJoined = into.Open.IsZero
            ? default
            : Walk(next + 1, Join(next, edgesInto), weight * into.Open * toSink.Blocked);
        return new RouteBounds<T>(
            into.Choose(ifMissed.Most, toSink.And(ifJoined.Most)),
            into.Choose(ifMissed.Least, toSink.And(ifJoined.Least))
        );
    }

    private void CountStep()
    {
        _steps++;
        bool isOutOfTime = _steps % StepsBetweenClockChecks == 0 && budget.IsSpent;
        if (_steps > maxSteps || isOutOfTime)
        {
            WasStopped = true;
        }
    }

    /// <summary>The edges into the later vertices once this one is reached too.</summary>
    private BlockedOpen<T>[] Join(int vertex, BlockedOpen<T>[] edgesInto)
    {
        // The last vertex has no later ones to update, and the walk ends without reading the array.
        if (vertex == edgesInto.Length - 1)
        {
            return edgesInto;
        }

        BlockedOpen<T>[] joined = _afterJoining[vertex] ??= new BlockedOpen<T>[edgesInto.Length];
        ReadOnlySpan<double> doubts = network.DoubtsFrom(vertex);
        for (int later = vertex + 1; later < edgesInto.Length; later++)
        {
            joined[later] = edgesInto[later].And(BlockedOpen.OfEdge<T>(doubts[later]));
        }

        return joined;
    }
}
