namespace Precalc.Solver;

/// <summary>
/// Bounds on the routes through a network's free vertices. The walk decides for each in turn whether it is reached, and
/// stops in a branch whose weight times the width of its bounds is at most the threshold. With 0 it is exact.
/// </summary>
internal sealed class PrunedWalk<T>(Network<T> network, T threshold, long maxSteps, Effort effort)
    where T : struct, IFloating<T>
{
    private const int StepsBetweenClockChecks = 1024;

    private readonly Barrier<T>[]?[] _afterJoining = new Barrier<T>[network.FreeCount][];
    private long _steps;

    /// <summary>Whether the steps or the time ran out. The bounds hold all the same.</summary>
    public bool WasStopped { get; private set; } = !network.IsWalkable;

    /// <summary>The most and the least blocked that the network can be.</summary>
    public (Barrier<T> Most, Barrier<T> Least) Run() => From(0, network.Sources, network.Direct.Blocked);

    private (Barrier<T> Most, Barrier<T> Least) From(int t, Barrier<T>[] into, T weight)
    {
        if (t == into.Length)
        {
            return (Barrier<T>.Closed, Barrier<T>.Closed);
        }

        WasStopped |= ++_steps > maxSteps || (_steps % StepsBetweenClockChecks == 0 && effort.IsSpent);
        if (WasStopped || !threshold.IsZero)
        {
            (Barrier<T> most, Barrier<T> least) = Bounds(t, into);
            T width = most.Blocked < least.Open ? most.Blocked - least.Blocked : least.Open - most.Open;
            if (WasStopped || !(weight * width > threshold))
            {
                return (most, least);
            }
        }

        (Barrier<T> edges, Barrier<T> sink) = (into[t], network.Sinks[t]);
        (Barrier<T> Most, Barrier<T> Least) missed = edges.Blocked.IsZero
            ? default
            : From(t + 1, into, weight * edges.Blocked);
        (Barrier<T> Most, Barrier<T> Least) joined = edges.Open.IsZero
            ? default
            : From(t + 1, Join(t, into), weight * edges.Open * sink.Blocked);
        return (edges.Choose(missed.Most, sink.And(joined.Most)), edges.Choose(missed.Least, sink.And(joined.Least)));
    }

    private Barrier<T>[] Join(int t, Barrier<T>[] into)
    {
        Barrier<T>[] joined = t == into.Length - 1 ? into : _afterJoining[t] ??= new Barrier<T>[into.Length];
        ReadOnlySpan<double> doubts = network.DoubtsFrom(t);
        for (int u = t + 1; u < into.Length; u++)
        {
            joined[u] = into[u].And(Barrier<T>.Of(doubts[u]));
        }

        return joined;
    }

    /// <summary>
    /// To block the network, every route through just one more vertex must be blocked. It is enough that the vertices
    /// before some point are not reached, and that those after it do not lead to the sink.
    /// </summary>
    private (Barrier<T> Most, Barrier<T> Least) Bounds(int t, Barrier<T>[] into)
    {
        Barrier<T> most = Barrier<T>.Closed,
            least = most,
            sinks = most;
        for (int u = into.Length - 1; u >= t; u--)
        {
            Barrier<T> sink = network.Sinks[u];
            most = most.And(new(into[u].Blocked + (into[u].Open * sink.Blocked), into[u].Open * sink.Open));
            sinks = sinks.And(sink);
            least = least.And(into[u]);
            least = sinks.Blocked > least.Blocked ? sinks : least;
        }

        return (most, least);
    }
}
