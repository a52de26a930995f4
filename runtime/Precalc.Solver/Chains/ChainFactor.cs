using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Reliability;
using Precalc.Solver.Work;

namespace Precalc.Solver.Chains;

/// <summary>
/// A factor of a chain that costs exponential time: the probability that a network is blocked, and its complement.
/// </summary>
/// <remarks>
/// It starts as loose bounds that cost nothing, and a <see cref="Refiner"/> narrows it as far as it matters. There are
/// three ways to do that. A <see cref="PrunedWalk{T}"/> in doubles bounds a network of any size. An
/// <see cref="ExactCutSum"/> is far quicker for each state, but must do them all. And where either may have
/// underflowed, the walk runs again in <see cref="WideDouble"/>, which is slow.
/// </remarks>
internal abstract class ChainFactor
{
    /// <summary>Up to here the exact sum takes microseconds, and pruning cannot pay.</summary>
    private const int MostFreeAlwaysExact = 18;

    /// <summary>A step of the walk takes about as long as this many multiply-adds of the exact sum.</summary>
    private const long StatesPerStep = 1 << 13;

    /// <summary>
    /// When a large network that underflows is asked to be exact, which it cannot be in any useful time.
    /// </summary>
    private const long MostWideStepsForExact = 1 << 16;

    /// <summary>
    /// A Cut below this leaves Reach equal to 1 in every digit. It lies well above the sums that underflow, so that the
    /// loose bounds of a short walk on one of those are enough to show it.
    /// </summary>
    private static readonly double NegligibleCut = Math.Sqrt(Real.SmallestSafeSum);

    /// <summary>Over twice any threshold that is asked for, so the next request is taken up.</summary>
    private static readonly WideDouble Untried = WideDouble.From(4);

    private WideDouble _lastThreshold = Untried;
    private bool _underflows;

    private enum WalkOutcome
    {
        Finished,
        Stopped,
        Underflowed,
    }

    /// <summary>The position in the chain at which it starts.</summary>
    public int From { get; protected set; }

    /// <summary>The position at which it ends.</summary>
    public int To { get; protected set; }

    /// <summary>The probability that no route is open.</summary>
    public Bounds Cut { get; protected set; }

    /// <summary>The probability that one is.</summary>
    public Bounds Reach { get; protected set; }

    /// <summary>
    /// Whether <see cref="Value"/> is exact but for rounding, so that no work is left. Its complement then is too,
    /// unless that is a Cut below <see cref="NegligibleCut"/>, which keeps its bounds.
    /// </summary>
    public bool IsExact { get; protected set; }

    /// <summary>The free vertices of its network, once that has been built.</summary>
    public int? FreeCount { get; private set; }

    /// <summary>
    /// Whether <see cref="Refine"/> left it for <see cref="SumExactly(DoubtGraph, WorkBudget)"/>, which takes all
    /// threads.
    /// </summary>
    public bool AwaitsExactSum { get; private set; }

    /// <summary>Taken on the side that is nearer 0, which has the digits.</summary>
    public WideDouble Width => Cut.High < Reach.High ? Cut.High - Cut.Low : Reach.High - Reach.Low;

    /// <summary>What the chain multiplies by: Cut or Reach.</summary>
    public abstract Bounds Value { get; }

    /// <summary>The probability that the one route outside the network is blocked, or 1 if there is none.</summary>
    public abstract double OwnDoubt { get; }

    /// <summary>Whether the chain needs Reach to all its digits, however small it is.</summary>
    protected abstract bool NeedsReach { get; }

    /// <summary>A vertex that no route may use.</summary>
    protected virtual int? LeftOut => null;

    /// <summary>About the steps that building its network takes.</summary>
    public abstract long BuildCost(DoubtGraph graph);

    public Network<T> BuildNetwork<T>(DoubtGraph graph, Action<Edge, NetworkEdge>? onEdge = null)
        where T : struct, IFloating<T> =>
        NetworkBuilder.Build<T>(graph, PieceVertices(stackalloc int[2]), LeftOut, onEdge);

    /// <summary>Narrows the bounds, dropping only branches that add at most the threshold to their width.</summary>
    /// <remarks>
    /// A threshold of 0 asks for the exact value. One of 1 prunes all, so it only builds the network and settles a
    /// small one.
    /// </remarks>
    public void Refine(DoubtGraph graph, WideDouble threshold, WorkBudget budget)
    {
        // A walk starts from nothing, so it is repeated only for a threshold that has at least halved.
        if (!threshold.IsZero && threshold + threshold > _lastThreshold)
        {
            return;
        }

        _lastThreshold = threshold;
        if (_underflows)
        {
            BoundByWideWalk(graph, threshold, budget);
            return;
        }

        Network<Real> network = BuildNetwork<Real>(graph);
        FreeCount = network.FreeCount;
        bool fitsExactSum = network.FreeCount is >= ExactCutSum.MinFree and <= ExactCutSum.MaxFree;
        bool pruningMayPay = network.FreeCount > MostFreeAlwaysExact && !threshold.IsZero;
        if (!fitsExactSum)
        {
            BoundByWalk(graph, network, threshold, maxSteps: long.MaxValue, budget);
            AwaitsExactSum = false;
        }
        else if (pruningMayPay)
        {
            // Give up on the walk once it has cost as much as the exact sum would.
            long maxSteps = (1L << network.FreeCount) / StatesPerStep;
            WalkOutcome outcome = BoundByWalk(graph, network, threshold, maxSteps, budget);
            AwaitsExactSum = outcome == WalkOutcome.Stopped;
        }
        else
        {
            AwaitsExactSum = true;
        }

        if (AwaitsExactSum && network.FreeCount < ExactCutSum.MinParallelFree)
        {
            SumExactly(graph, network, budget);
        }
    }

    /// <summary>Takes the exact sum of the same factor in a graph that lists other edges of no doubt, if it is as large.</summary>
    public void TakeOver(ChainFactor? same, DoubtGraph graph)
    {
        if (same is { IsExact: true, FreeCount: int free } && BuildNetwork<Real>(graph).FreeCount == free)
        {
            Cut = same.Cut;
            Reach = same.Reach;
            FreeCount = free;
            IsExact = true;
        }
    }

    public void SumExactly(DoubtGraph graph, WorkBudget budget) => SumExactly(graph, BuildNetwork<Real>(graph), budget);

    /// <summary>The vertices of the graph whose routes it is about. A buffer of two saves a segment an array.</summary>
    protected abstract ReadOnlySpan<int> PieceVertices(Span<int> buffer);

    private void SumExactly(DoubtGraph graph, Network<Real> network, WorkBudget budget)
    {
        AwaitsExactSum = false;
        if (ExactCutSum.Prepare(network).Run(budget) is not var (routes, roundings))
        {
            // The time ran out, so a later budget may try again.
            _lastThreshold = Untried;
            return;
        }

        var exact = RouteBounds<Real>.Exactly(routes);
        if (MayHaveUnderflowed(network, exact))
        {
            // The walk that takes its place need be no closer than was asked for.
            BoundByWideWalk(graph, _lastThreshold, budget);
        }
        else
        {
            Take(network, exact, roundings, isExact: true);
        }
    }

    private WalkOutcome BoundByWalk(
        DoubtGraph graph,
        Network<Real> network,
        WideDouble threshold,
        long maxSteps,
        WorkBudget budget
    )
    {
        Real walkThreshold = ThresholdWithin(network, threshold);
        var walk = new PrunedWalk<Real>(network, walkThreshold, maxSteps, budget);
        RouteBounds<Real> routes = walk.Run();

        WalkOutcome outcome = walk.WasStopped ? WalkOutcome.Stopped : WalkOutcome.Finished;
        if (MayHaveUnderflowed(network, routes))
        {
            outcome = WalkOutcome.Underflowed;
            BoundByWideWalk(graph, threshold, budget);
        }
        else
        {
            Take(network, routes, network.Roundings, isExact: walkThreshold.IsZero && !walk.WasStopped);
        }

        if (budget.IsSpent)
        {
            _lastThreshold = Untried;
        }

        return outcome;
    }

    private Real ThresholdWithin(Network<Real> network, WideDouble threshold)
    {
        // So small a network is walked to its end in no time.
        if (network.FreeCount < ExactCutSum.MinFree)
        {
            return Real.Zero;
        }

        // An error in the network counts only where the route outside it is blocked.
        WideDouble allowed = OwnDoubt > 0 ? threshold / WideDouble.From(OwnDoubt) : threshold;
        return Real.From(Math.Min(allowed.ToDouble(), 1));
    }

    private bool MayHaveUnderflowed(Network<Real> network, RouteBounds<Real> routes)
    {
        RouteBounds<Real> all = routes.Beside(network.Direct);
        bool isCutSafe = network.IsSurelyOpen || all.Most.Blocked.Value > Real.SmallestSafeSum;

        // An own doubt below 1 keeps Reach far above underflow. And with no route at all, a Reach of 0 is right.
        bool canReachBeTiny = NeedsReach && OwnDoubt == 1;
        bool isReachSafe = !canReachBeTiny || all.Least.Open.Value > Real.SmallestSafeSum || !network.MayHaveRoute();
        return !isCutSafe || !isReachSafe;
    }

    private void BoundByWideWalk(DoubtGraph graph, WideDouble threshold, WorkBudget budget)
    {
        _underflows = true;
        Network<WideDouble> network = BuildNetwork<WideDouble>(graph);
        bool isSmall = network.FreeCount <= MostFreeAlwaysExact;
        PrunedWalk<WideDouble> walk = isSmall
            ? new(network, WideDouble.Zero, long.MaxValue, budget)
            : PrunedWideWalk(network, threshold, budget);
        RouteBounds<WideDouble> routes = walk.Run();
        Take(network, routes, network.Roundings, isExact: isSmall && !walk.WasStopped);

        // A factor this sure to be open is settled for a chain that takes its Reach. Its Cut keeps its bounds.
        if (NeedsReach && Cut.High.ToDouble() < NegligibleCut)
        {
            IsExact = true;
        }

        if (walk.WasStopped)
        {
            _lastThreshold = Untried;
        }
    }

    /// <summary>Even if asked to be exact, it drops what is below rounding, and gives up soon.</summary>
    private static PrunedWalk<WideDouble> PrunedWideWalk(
        Network<WideDouble> network,
        WideDouble threshold,
        WorkBudget budget
    )
    {
        RouteBounds<WideDouble> quick = PrunedWalk<WideDouble>.QuickBounds(network).Beside(network.Direct);
        WideDouble belowRounding =
            WideDouble.Min(quick.Least.Blocked, quick.Most.Open) * WideDouble.From(Bounds.NegligibleShare);
        long maxSteps = threshold.IsZero ? MostWideStepsForExact : long.MaxValue;
        return new PrunedWalk<WideDouble>(network, WideDouble.Max(threshold, belowRounding), maxSteps, budget);
    }

    private void Take<T>(Network<T> network, RouteBounds<T> routes, double roundings, bool isExact)
        where T : struct, IFloating<T>
    {
        (BlockedOpen<T> most, BlockedOpen<T> least) = routes.Beside(network.Direct);
        var blocked = new Bounds(least.Blocked.ToWide(), most.Blocked.ToWide(), roundings);
        var open = new Bounds(most.Open.ToWide(), least.Open.ToWide(), roundings);
        Bounds cut = Bounds.From(OwnDoubt) * blocked;
        Bounds reach = Bounds.Complement(OwnDoubt) + (Bounds.From(OwnDoubt) * open);

        // A walk that was stopped early may know less than an earlier one.
        Cut = isExact ? cut : Cut.Intersect(cut);
        Reach = isExact ? reach : Reach.Intersect(reach);

        // Bounds that have met are exact too, unless they met at 0, where both may have underflowed.
        IsExact = isExact || (Width.IsZero && !Cut.IsZero);
    }
}
