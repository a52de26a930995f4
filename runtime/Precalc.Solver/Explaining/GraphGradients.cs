using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Chains;
using Precalc.Solver.Model;
using Precalc.Solver.Reliability;
using Precalc.Solver.Work;

namespace Precalc.Solver.Explaining;

/// <summary>Exact derivatives of the normalizer and of a path's values, in a graph of any size.</summary>
/// <remarks>
/// The solver's own chains and products run again on <see cref="Traced"/> numbers. A factor of a chain is too long a
/// sum for a tape, so it enters as one operation, with the slopes that <see cref="NetworkGradient"/> works out for its
/// edges.
/// </remarks>
internal sealed class GraphGradients
{
    /// <summary>Any evidence of 37 vertices: about a minute.</summary>
    private const double MaxCost = 1.1 * (1L << 37);

    /// <summary>
    /// Up to here an edge without doubt has a derivative too. Beyond, that would make a sparse graph dense.
    /// </summary>
    private const int MostVerticesForAllEdges = 20;

    /// <summary>
    /// A segment is delicate if an error in its Reach counts more than this many times in the normalizer.
    /// </summary>
    private const double MaxMagnification = 1e4;

    private const string Subject = "Sensitivities";

    private readonly DoubtGraph _graph;
    private readonly Normalization _whole;
    private readonly PathBeliefs _paths;
    private readonly WorkBudget _budget;
    private readonly TracedMasses _masses;

    /// <param name="whole">The evidence, with its segments summed.</param>
    /// <param name="paths">The pieces that have been summed.</param>
    /// <param name="alsoBy">Edges that need a derivative even if they have no doubt.</param>
    /// <param name="budget">With no time limit.</param>
    public GraphGradients(Normalization whole, PathBeliefs paths, IEnumerable<MassId> alsoBy, WorkBudget budget)
    {
        _whole = whole;
        _paths = paths;
        DoubtGraph graph = whole.Graph;
        bool listsAllEdges = graph.VertexCount <= MostVerticesForAllEdges;
        _graph = graph.AlsoListing(listsAllEdges ? MassId.All(graph.VertexCount).Where(mass => mass.IsDoubt) : alsoBy);
        _budget = budget;
        _masses = new TracedMasses(_graph);
    }

    /// <summary>What each slope of a <see cref="Gradient"/> is by.</summary>
    public IReadOnlyList<MassId> Masses => _masses.Variables;

    /// <summary>Sums every segment, or refuses at once what is surely too large.</summary>
    public static void SumExactly(Normalization whole, WorkBudget budget)
    {
        // With no states counted as cheap, this builds the networks and sums only the small ones.
        SegmentFactor[] segments = [.. whole.Chain.Factors];
        var refiner = new Refiner(whole.Graph, budget, Subject);
        refiner.TryExact(segments, cheapStates: 0);
        if (segments.Sum(LeastCost) > MaxCost)
        {
            throw TooLarge();
        }

        refiner.TryExact(segments, MaxCost);
    }

    public Gradient OfNormalizer()
    {
        FactorChain<SegmentFactor> chain = Normalization.ChainOf(_graph);
        Dictionary<ChainFactor, TracedFactor> traced = TraceFactors(chain, segment =>
            Array.Find(_whole.Chain.Into(segment.To), known => known.From == segment.From)
        );
        int end = _graph.VertexCount + 1;
        ChainSums<Traced> sums = chain.SumForward(
            vertex => vertex == end ? Traced.One : _masses.P(vertex),
            segment => traced[segment].Reach
        );

        // As for the values, whichever of k and Z is the smaller has the digits.
        Traced normalizer = sums.Arrivals[end];
        Traced withTheDigits = ConflictSum.NeedsOwnTerms(normalizer.Value) ? Traced.One - TraceConflict() : normalizer;
        return new Gradient(normalizer.Value, normalizer.Value, _masses.DerivativesOf(withTheDigits, normalizer.Value));

        Traced TraceConflict()
        {
            Traced conflict = Traced.Zero;
            foreach (SegmentFactor segment in chain.Factors)
            {
                Traced lastFired = sums.Chain.Fired(segment.From) * sums.Chain.Gap(segment.From, segment.To);
                conflict += ConflictSum.Term(lastFired, _masses.P(segment.To), traced[segment].Cut);
            }

            return conflict;
        }
    }

    /// <summary>The normalizer is the unit if the value is 0.</summary>
    public Gradient OfPlausibility(VertexPath path, WideDouble normalizer) =>
        GradientOf(PathPlausibility.Of(_masses, path, scale: Traced.One, ProductOrder.ByVertex), normalizer);

    /// <inheritdoc cref="OfPlausibility"/>
    public Gradient OfSupport(VertexPath path, WideDouble normalizer)
    {
        Traced outside = SupportOutsideChain.Of(_masses, path);
        if (outside.IsZero || path.Vertices.Length == 1)
        {
            return GradientOf(outside, normalizer);
        }

        int[] vertices = path.Vertices.ToArray();
        int last = vertices.Length - 1;
        FactorChain<PieceFactor> chain = new PathBeliefs(_graph).ChainOf(vertices);
        Dictionary<ChainFactor, TracedFactor> traced = TraceFactors(chain, piece => _paths.Known(piece.Vertices));
        ChainSums<Traced> sums = chain.SumForward(
            position => position == last ? Traced.One : _masses.P(vertices[position]),
            piece => traced[piece].Cut
        );
        return GradientOf(outside * sums.Arrivals[last], normalizer);
    }

    private static double LeastCost(SegmentFactor segment)
    {
        if (segment.FreeCount is int free)
        {
            return Math.ScaleB(1, free);
        }

        // A network that was not even built is far too large.
        return segment.IsExact ? 0 : double.PositiveInfinity;
    }

    /// <summary>The slopes of a network are plain doubles, so its sum must not have been near underflow.</summary>
    private static bool CanBeTraced(ChainFactor factor) =>
        factor.IsExact && (factor.Reach.IsZero || factor.Reach.High.ToDouble() > Real.SmallestSafeSum);

    private static LimitExceededException TooLarge() =>
        new(
            new InputProblem(
                "Sensitivities need every sum to be exact, and this evidence is too large or too dense for exact sums. "
                    + "They reach about 37 vertices, or 31 very near total conflict, "
                    + "or any number if doubts reach only a few vertices ahead.",
                $"For bounds on each vertex instead, evaluate it with {SolverSettings.Vertices}."
            )
        );

    private static HashSet<ChainFactor> DelicateSegments<TFactor>(FactorChain<TFactor> chain)
        where TFactor : ChainFactor
    {
        HashSet<ChainFactor> delicate = [];
        foreach ((TFactor factor, Bounds lead) in chain.Leads())
        {
            if (factor is SegmentFactor && chain.Weight(factor, lead).High.Over(chain.Total.High) > MaxMagnification)
            {
                delicate.Add(factor);
            }
        }

        return delicate;
    }

    private Gradient GradientOf(Traced value, WideDouble normalizer)
    {
        WideDouble unit = value.Value.IsZero ? normalizer : value.Value;
        return new Gradient(value.Value, unit, _masses.DerivativesOf(value, unit));
    }

    private Dictionary<ChainFactor, TracedFactor> TraceFactors<TFactor>(
        FactorChain<TFactor> chain,
        Func<TFactor, ChainFactor?> knownAs
    )
        where TFactor : ChainFactor
    {
        TFactor[] factors = [.. chain.Factors];
        Array.ForEach(factors, factor => factor.TakeOver(knownAs(factor), _graph));
        new Refiner(_graph, _budget, Subject).TryExact(factors, MaxCost);
        chain.Update();
        HashSet<ChainFactor> delicate = DelicateSegments(chain);
        double totalCost = factors.Sum(CostOf);
        if (totalCost > MaxCost || !factors.All(CanBeTraced))
        {
            throw TooLarge();
        }

        Dictionary<ChainFactor, TracedFactor> traced = [];
        double done = 0;
        foreach (ChainFactor factor in factors)
        {
            _budget.Report($"{Subject}: {(int)(100 * done / totalCost)}%");
            traced[factor] = TraceFactor(factor, delicate.Contains(factor));
            done += CostOf(factor);
        }

        return traced;

        double CostOf(ChainFactor factor) => NetworkGradient.Cost(factor.FreeCount ?? 0, delicate.Contains(factor));
    }

    private TracedFactor TraceFactor(ChainFactor factor, bool isDelicate)
    {
        // The edges that a network merges into one are multiplied on the tape, and take their shares from there.
        Dictionary<NetworkEdge, Traced> doubts = [];
        Network<Real> network = factor.BuildNetwork<Real>(_graph, (edge, ends) =>
            doubts[ends] = doubts.GetValueOrDefault(ends, Traced.One) * _masses.Q(edge.From, edge.To)
        );
        double[,] slopes = NetworkGradient.Of(network, isDelicate, _budget);

        // Cut = P(direct routes blocked) · P(routes through free vertices blocked).
        Traced directBlocked = TraceDirectRoutes(factor, network, doubts);
        List<(Traced Operand, WideDouble Slope)> operands =
        [
            (directBlocked, IndirectRoutesBlocked(factor, network, directBlocked)),
        ];
        foreach ((NetworkEdge ends, Traced doubt) in doubts.Where(pair => !pair.Key.IsDirect))
        {
            // More doubt never opens a route, so a slope below 0 is rounding.
            double slope = Math.Max(0, slopes[ends.From ?? network.FreeCount, ends.To ?? network.FreeCount]);
            operands.Add((doubt, directBlocked.Value * WideDouble.From(slope)));
        }

        return new TracedFactor(
            Cut: Tape.Record(factor.Cut.High, [.. operands]),
            Reach: Tape.Record(factor.Reach.High, [.. operands], falls: true)
        );
    }

    private Traced TraceDirectRoutes(ChainFactor factor, Network<Real> network, Dictionary<NetworkEdge, Traced> doubts)
    {
        if (network.IsSurelyOpen)
        {
            return Traced.Zero;
        }

        Traced withinNetwork = doubts.GetValueOrDefault(new NetworkEdge(From: null, To: null), Traced.One);
        return factor is SegmentFactor ? withinNetwork * _masses.Q(factor.From, factor.To) : withinNetwork;
    }

    private WideDouble IndirectRoutesBlocked(ChainFactor factor, Network<Real> network, Traced directBlocked)
    {
        if (directBlocked.IsZero)
        {
            // A constant zero: no mass has a derivative through it.
            return WideDouble.Zero;
        }

        if (!directBlocked.Value.IsZero)
        {
            // Cut is exact here, so divide instead of summing.
            return factor.Cut.High / directBlocked.Value;
        }

        // A doubt of 0 made Cut zero, but the derivative by that doubt still needs this factor.
        var walk = new PrunedWalk<Real>(network, threshold: Real.Zero, maxSteps: long.MaxValue, _budget);
        return walk.Run().Most.Blocked.ToWide();
    }

    private readonly record struct TracedFactor(Traced Cut, Traced Reach);
}
