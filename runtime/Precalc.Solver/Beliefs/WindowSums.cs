using System.Runtime.CompilerServices;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Windows;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>The conflict, the normalizer and the vertices of a graph whose doubts reach only a few vertices ahead.</summary>
/// <remarks>
/// This is the <see cref="WindowChain"/> of an emitted window, run directly. Every sum is exact, so nothing has to be kept
/// for narrowing later, and a vertex takes a few numbers where <see cref="Normalization"/> takes an object for each edge.
/// </remarks>
internal sealed class WindowSums
{
    /// <summary>Beyond this the networks of <see cref="Normalization"/>, which are split and contracted, are as quick.</summary>
    private const int Widest = 12;

    private const int VerticesBetweenClockChecks = 256;

    private readonly DoubtGraph _graph;
    private readonly int _width;
    private readonly WindowSegments _segments;
    private readonly WideDouble[] _cuts;
    private readonly WideDouble[] _reaches;

    /// <summary>For each vertex, the free weight before it and the weight of reaching it. The rest of a state follows from those.</summary>
    private readonly (WideDouble Free, WideDouble Joined)[] _kept;

    private WindowSums(DoubtGraph graph, int width)
    {
        (_graph, _width, _segments) = (graph, width, new WindowSegments(graph, width));
        (_cuts, _reaches) = (new WideDouble[width], new WideDouble[width]);
        _kept = new (WideDouble, WideDouble)[graph.VertexCount + 1];
    }

    public Bounds Normalizer { get; private set; }

    public Bounds Conflict { get; private set; }

    /// <summary>Null if the graph has a longer doubt, if the time runs out, or if the conflict may have lost terms to underflow.</summary>
    public static WindowSums? TryOf(DoubtGraph graph, WorkBudget budget)
    {
        int width = Math.Max(1, graph.LongestEdge());
        WindowSums? sums = width <= Widest ? new WindowSums(graph, width) : null;
        return sums is not null && sums.TryForward(budget) ? sums : null;
    }

    /// <summary>The normalised values of vertex 1, 2 and so on. Null if the time runs out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BeliefBounds[]? TryVertices(WorkBudget budget)
    {
        var beliefs = new BeliefBounds[_graph.VertexCount];
        var needs = new Need[_graph.VertexCount + 1];
        WideDouble[] worths = [.. Enumerable.Repeat(WideDouble.One, _width + 1)];
        var state = new WideDouble[_width + 1];
        for (int vertex = _graph.VertexCount; vertex >= 1; vertex--)
        {
            if (IsOutOfTime(vertex, budget))
            {
                return null;
            }

            SumSegments(vertex);
            WideDouble onward = worths[1];
            WideDouble ifFires = P(vertex) * onward;
            WindowChain.Retreat<WideDouble>(worths, ifFires, _reaches, NotP(vertex));

            // Z is summed afresh at each vertex, so that the rounding of the two chains cancels.
            RecallState(vertex, state);
            WideDouble normalizer = WindowChain.Weigh<WideDouble>(state, worths[0], worths.AsSpan(1));
            AddNeeds(vertex, state, ifFires / normalizer, needs);
            beliefs[vertex - 1] = BeliefOf(vertex, _kept[vertex].Joined * onward / normalizer, needs[vertex]);
        }

        return beliefs;
    }

    private static bool IsOutOfTime(int vertex, WorkBudget budget)
    {
        if (vertex % VerticesBetweenClockChecks > 0)
        {
            return false;
        }

        budget.ThrowIfCancelled();
        return budget.IsSpent;
    }

    private WideDouble P(int vertex) => WideDouble.From(_graph.P(vertex));

    private WideDouble NotP(int vertex) => WideDouble.From(1 - _graph.P(vertex));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryForward(WorkBudget budget)
    {
        var state = new WideDouble[_width + 1];
        state[0] = WideDouble.One;
        WideDouble conflict = WideDouble.Zero;
        for (int vertex = 1; vertex <= _graph.VertexCount; vertex++)
        {
            if (IsOutOfTime(vertex, budget))
            {
                return false;
            }

            SumSegments(vertex);
            WideDouble joined = WindowChain.Weigh<WideDouble>(state, WideDouble.One, _reaches);
            conflict += P(vertex) * WindowChain.Weigh<WideDouble>(state, WideDouble.Zero, _cuts);
            _kept[vertex] = (state[0], joined);
            WindowChain.Advance<WideDouble>(state, P(vertex) * joined, NotP(vertex));
        }

        double roundings = (double)_graph.VertexCount * (_segments.Roundings + _width);
        WideDouble normalizer = state.Aggregate((sum, weight) => sum + weight);
        Normalizer = Bounds.From(normalizer) with { Roundings = roundings };
        Conflict = ConflictSum.NeedsOwnTerms(normalizer)
            ? Bounds.From(conflict) with
            {
                Roundings = roundings,
            }
            : Bounds.One - Normalizer;
        return conflict.ToDouble() > Real.SmallestSafeSum || _graph.EdgeCount == 0;
    }

    private void SumSegments(int vertex)
    {
        _segments.EndAt(vertex);
        for (int distance = 1; distance <= _width; distance++)
        {
            _cuts[distance - 1] = WideDouble.From(_segments.Cut(distance));
            _reaches[distance - 1] = WideDouble.From(_segments.Reach(distance));
        }
    }

    private void RecallState(int vertex, Span<WideDouble> state)
    {
        state.Clear();
        state[0] = _kept[vertex].Free;
        WideDouble gap = WideDouble.One;
        for (int earlier = vertex - 1; earlier >= Math.Max(1, vertex - _width); earlier--)
        {
            state[vertex - earlier] = P(earlier) * _kept[earlier].Joined * gap;
            gap *= NotP(earlier);
        }
    }

    /// <summary>Adds what the segments that end at a vertex need of each vertex within them.</summary>
    private void AddNeeds(int vertex, WideDouble[] state, WideDouble ifFires, Need[] needs)
    {
        Span<double> weights = stackalloc double[Widest + 1];
        Span<double> losses = stackalloc double[Widest + 1];
        for (int distance = 1; distance <= _segments.Longest; distance++)
        {
            weights[distance] = (state[distance] * ifFires).ToDouble();
        }

        _segments.FindLosses(weights, losses);
        double sizeOfTerms = 0;
        for (int distance = _segments.Longest; distance > 1; distance--)
        {
            sizeOfTerms += weights[distance] * Math.Min(_segments.Cut(distance), _segments.Reach(distance));
            ref Need need = ref needs[vertex - distance + 1];
            need = new Need(need.Sum + losses[distance - 1], need.SizeOfTerms + sizeOfTerms);
        }
    }

    /// <summary>A need is a difference. Where it has lost digits, its rounding shows as the width of the support.</summary>
    private BeliefBounds BeliefOf(int vertex, WideDouble plausibility, Need need)
    {
        double error = _segments.Roundings * Math.ScaleB(need.SizeOfTerms, -53);
        WideDouble fires = P(vertex) * plausibility;
        var support = new Bounds(
            fires + WideDouble.From(Math.Max(0, need.Sum - error)),
            fires + WideDouble.From(Math.Max(0, need.Sum + error)),
            _segments.Roundings
        );
        Bounds ofPlausibility = Bounds.From(plausibility) with { Roundings = _segments.Roundings };
        return new BeliefBounds(support.Intersect(ofPlausibility.OrLess()), ofPlausibility);
    }

    /// <summary>The probability that a vertex is quiet, and that the vertices which fire need it.</summary>
    /// <param name="Sum">The probability that the vertex is quiet and needed.</param>
    /// <param name="SizeOfTerms">The size of the terms whose difference it is.</param>
    private readonly record struct Need(double Sum, double SizeOfTerms);
}
