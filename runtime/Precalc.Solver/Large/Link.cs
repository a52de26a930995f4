namespace Precalc.Solver;

/// <summary>A factor of a chain that costs exponential time. It starts as loose bounds, which are refined on demand.</summary>
internal sealed class Link
{
    /// <summary>Up to here the kernel takes microseconds, and pruning cannot pay.</summary>
    private const int MaxAlwaysExact = 18;

    /// <summary>A step of the walk takes about as long as this many of the kernel's multiply-adds.</summary>
    private const long StatesPerStep = 1 << 13;

    /// <summary>A double below this may have lost terms to underflow.</summary>
    private const double SmallestSafe = 1e-250;

    private static readonly Scaled Untried = Scaled.From(4);

    private readonly int _without;
    private int[]? _path;
    private Scaled _threshold = Untried;
    private bool _underflows;

    /// <summary>The segment that an edge spans, if asked without one of its inner vertices.</summary>
    public Link(Edge edge, int without = 0)
    {
        (From, To, Doubt, _without) = (edge.From, edge.To, edge.Doubt, without);
        IsExact = To - From == (without == 0 ? 1 : 2);
        Cut = IsExact ? Bracket.From(Doubt) : Bracket.From(Doubt).OrLess();
        Reach = IsExact ? Bracket.Complement(Doubt) : Bracket.Complement(Doubt) with { High = Scaled.One };
    }

    /// <summary>The routes beside the piece of a path between two of its positions. Their Cut is Only(piece).</summary>
    public Link(int[] path, int from, int to, Bracket skipsBlocked)
    {
        (_path, From, To, Doubt) = (path, from, to, 1);
        IsExact = path[to] - path[from] == to - from;
        Cut = IsExact ? skipsBlocked : skipsBlocked.OrLess();
        Reach = Bracket.One.OrLess();
    }

    public int From { get; private set; }

    public int To { get; private set; }

    public bool IsSegment => _path is null;

    public double Doubt { get; }

    public Bracket Cut { get; private set; }

    public Bracket Reach { get; private set; }

    public bool IsExact { get; private set; }

    /// <summary>The free vertices of its network, once that has been built.</summary>
    public int? FreeCount { get; private set; }

    /// <summary>Whether <see cref="Refine"/> left work for the kernel, which takes all threads.</summary>
    public bool AwaitsKernel { get; private set; }

    public Scaled Width => Cut.High < Reach.High ? Cut.High - Cut.Low : Reach.High - Reach.Low;

    /// <summary>The same piece, as far as it has been refined, at its place in another path.</summary>
    public Link MovedTo(int[] path, int from)
    {
        var moved = (Link)MemberwiseClone();
        (moved._path, moved.From, moved.To) = (path, from, from + To - From);
        return moved;
    }

    public Network<T> Build<T>(DoubtGraph graph, Action<Edge, int?, int?>? onEdge = null)
        where T : struct, IFloating<T> =>
        new(graph, _path is null ? [From, To] : _path.AsSpan(From..(To + 1)), _without, onEdge);

    /// <summary>The steps that building its network takes.</summary>
    public long BuildCost(DoubtGraph graph)
    {
        (int first, int last) = _path is null ? (From, To) : (_path[From], _path[To]);
        return IsExact ? 0
            : _path is null && graph.AreDoublyJoined(first, last) ? 1
            : last - first + graph.EdgesWithin(first, last);
    }

    /// <summary>Narrows the bounds, dropping only branches that add at most the threshold to their width.</summary>
    public void Refine(DoubtGraph graph, Scaled threshold, Effort effort)
    {
        if (!threshold.IsZero && threshold + threshold > _threshold)
        {
            return;
        }

        _threshold = threshold;
        if (_underflows)
        {
            WalkScaled(graph, effort);
            return;
        }

        threshold = Doubt > 0 ? threshold / Scaled.From(Doubt) : threshold;
        Network<Real> network = Build<Real>(graph);
        int free = (FreeCount = network.FreeCount).Value;
        bool fitsKernel = free is >= SplitKernel.MinFree and <= SplitKernel.MaxFree;
        if (!fitsKernel || (free > MaxAlwaysExact && !threshold.IsZero))
        {
            var limit = Real.From(free < SplitKernel.MinFree ? 0 : Math.Min(threshold.ToDouble(), 1));
            var walk = new PrunedWalk<Real>(
                network,
                limit,
                fitsKernel ? (1L << free) / StatesPerStep : long.MaxValue,
                effort
            );
            (Barrier<Real> most, Barrier<Real> least) = walk.Run();
            Accept(graph, network, most, least, network.Roundings, limit.IsZero && !walk.WasStopped, effort);
            fitsKernel &= walk.WasStopped && !_underflows;
            _threshold = effort.IsSpent ? Untried : _threshold;
        }

        AwaitsKernel = fitsKernel;
        if (fitsKernel && free < SplitKernel.MinParallelFree)
        {
            RunKernel(graph, network, effort);
        }
    }

    public void RunKernel(DoubtGraph graph, Effort effort) => RunKernel(graph, Build<Real>(graph), effort);

    private void RunKernel(DoubtGraph graph, Network<Real> network, Effort effort)
    {
        AwaitsKernel = false;
        if (SplitKernel.Run(network, effort) is var (routes, roundings))
        {
            Accept(graph, network, routes, routes, roundings, isExact: true, effort);
        }
        else
        {
            _threshold = Untried;
        }
    }

    /// <summary>Takes a result in doubles, unless it may have underflowed. Then the walk runs again on numbers that cannot.</summary>
    private void Accept(
        DoubtGraph graph,
        Network<Real> network,
        Barrier<Real> most,
        Barrier<Real> least,
        double roundings,
        bool isExact,
        Effort effort
    )
    {
        bool isCutSafe = network.HasSureRoute || network.Direct.And(most).Blocked.Value > SmallestSafe;
        bool isReachSafe =
            !IsSegment
            || Doubt < 1
            || network.Direct.And(least).Open.Value > SmallestSafe
            || !network.HasPossibleRoute();
        _underflows = !isCutSafe || !isReachSafe;
        if (_underflows)
        {
            WalkScaled(graph, effort);
        }
        else
        {
            Take(network, most, least, roundings, isExact);
        }
    }

    /// <summary>This is far slower than the kernel. So if asked to be exact, a large network drops what is below rounding, and gives up soon.</summary>
    private void WalkScaled(DoubtGraph graph, Effort effort)
    {
        Network<Scaled> network = Build<Scaled>(graph);
        bool isSmall = network.FreeCount <= MaxAlwaysExact;
        (Barrier<Scaled> most, Barrier<Scaled> least) = new PrunedWalk<Scaled>(
            network,
            Scaled.Zero,
            maxSteps: 0,
            effort
        ).Run();
        Scaled belowRounding =
            Scaled.Min(network.Direct.And(least).Blocked, network.Direct.And(most).Open) * Scaled.From(1e-22);
        var walk = new PrunedWalk<Scaled>(
            network,
            isSmall ? Scaled.Zero : Scaled.Max(_threshold, belowRounding),
            isSmall || !_threshold.IsZero ? long.MaxValue : 1 << 16,
            effort
        );
        (most, least) = walk.Run();
        Take(network, most, least, network.Roundings, isSmall && !walk.WasStopped);

        // A segment this sure to be joined is settled for the chain. Its Cut keeps its bounds.
        IsExact |= IsSegment && Cut.High.ToDouble() < Math.Sqrt(SmallestSafe);
        _threshold = walk.WasStopped ? Untried : _threshold;
    }

    private void Take<T>(Network<T> network, Barrier<T> most, Barrier<T> least, double roundings, bool isExact)
        where T : struct, IFloating<T>
    {
        (most, least) = (network.Direct.And(most), network.Direct.And(least));
        Bracket cut = Bracket.From(Doubt) * new Bracket(least.Blocked.ToScaled(), most.Blocked.ToScaled(), roundings);
        Bracket reach =
            Bracket.Complement(Doubt)
            + (Bracket.From(Doubt) * new Bracket(most.Open.ToScaled(), least.Open.ToScaled(), roundings));
        (Cut, Reach) = isExact ? (cut, reach) : (Cut.Intersect(cut), Reach.Intersect(reach));
        IsExact = isExact || (Width.IsZero && !Cut.IsZero);
    }
}
