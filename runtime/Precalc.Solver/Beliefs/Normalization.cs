using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Chains;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>
/// The normalizer and the conflict of a graph of any size. Reach is 1 wherever the edge over a segment has no doubt, so
/// the chain has a factor only for each doubted edge. The results hold once <see cref="Narrow"/> has run.
/// </summary>
/// <param name="graph">The evidence.</param>
/// <param name="entries">If it is a stretch of a longer graph, Reach from the start to its first vertices.</param>
/// <param name="exits">
/// If the graph is a stretch of a longer one, Reach from its last vertices to the end, beginning with the last vertex.
/// </param>
internal sealed class Normalization(DoubtGraph graph, Bounds[]? entries = null, Bounds[]? exits = null)
{
    private bool _hasTriedExact;

    public DoubtGraph Graph => graph;

    public FactorChain<SegmentFactor> Chain { get; } = ChainOf(graph, entries, exits);

    public Bounds Normalizer => Chain.Total;

    public Bounds Conflict =>
        ConflictNeedsOwnTerms
            ? ConflictByEdge().Aggregate(Bounds.Zero, (sum, term) => sum + term.Conflict)
            : Bounds.One - Normalizer;

    private bool ConflictNeedsOwnTerms => ConflictSum.NeedsOwnTerms(Normalizer.High);

    /// <summary>The chain from vertex 0 to vertex n + 1, with nothing refined.</summary>
    public static FactorChain<SegmentFactor> ChainOf(DoubtGraph graph, Bounds[]? entries = null, Bounds[]? exits = null)
    {
        int end = graph.VertexCount + 1;
        IEnumerable<int> vertices = Enumerable.Range(0, end + 1);
        SegmentFactor[][] into = [.. vertices.Select(b => SegmentsInto(graph, b))];
        foreach ((int index, Bounds reach) in (entries ?? []).Index())
        {
            into[index + 1] = [new SegmentFactor(from: 0, index + 1, reach), .. into[index + 1]];
        }

        into[end] =
        [
            .. (exits ?? []).Select((reach, index) => new SegmentFactor(end - 1 - index, end, reach)).Reverse(),
        ];
        return new FactorChain<SegmentFactor>([.. vertices.Select(graph.P)], into, missingAreZero: false);
    }

    public static SegmentFactor[] SegmentsInto(DoubtGraph graph, int vertex) =>
        Array.ConvertAll(graph.EdgesInto(vertex), edge => new SegmentFactor(edge));

    /// <summary>The paper's k_ij (§6.3), for the doubted edges.</summary>
    public IEnumerable<(SegmentFactor Segment, Bounds Conflict)> ConflictByEdge()
    {
        foreach ((SegmentFactor segment, Bounds lead) in Chain.Leads())
        {
            Bounds lastFired = lead * P(segment.From);
            yield return (segment, ConflictSum.Term(lastFired, P(segment.To), segment.Cut));
        }
    }

    /// <summary>The entries of a stretch that starts at a vertex, as far as any edge reaches into it.</summary>
    public Bounds[] EntriesFrom(int first)
    {
        int last = Chain
            .Factors.Where(segment => segment.From < first && segment.To >= first)
            .Max(segment => (int?)segment.To)
            ?? first - 1;
        return [.. Enumerable.Range(first, last - first + 1).Select(vertex => Chain.ReachFromBefore(first, vertex))];
    }

    /// <summary>Narrows the normalizer, and the conflict too if asked, to a relative width.</summary>
    public void Narrow(double goal, WorkBudget budget, bool conflictToo = false)
    {
        var refiner = new Refiner(graph, budget, "Conflict");
        if (!_hasTriedExact)
        {
            refiner.TryExact([.. Chain.Factors]);
            _hasTriedExact = true;
        }

        // It stays 0, and makes no demands, unless it is wanted and does not follow from the normalizer.
        Bounds conflict = Bounds.Zero;
        refiner.Narrow(width: Update(), goal, Update, _ => Demands(conflict));

        double Update()
        {
            Chain.Update();
            conflict = conflictToo && ConflictNeedsOwnTerms ? Conflict : Bounds.Zero;
            return Math.Max(Normalizer.Width() - InheritedWidth(), conflict.Width());
        }
    }

    /// <summary>The part of the normalizer's relative width that is due to the entries and the exits, and cannot be narrowed.</summary>
    private double InheritedWidth()
    {
        IEnumerable<SegmentFactor> given = Enumerable
            .Range(1, entries?.Length ?? 0)
            .Select(vertex => Chain.Into(vertex)[0])
            .Concat(Chain.Into(graph.VertexCount + 1));
        return given.Sum(factor =>
            (
                Chain.Weight(factor, Chain.Before(factor.From) * Chain.Gap(factor.From, factor.To)).High * factor.Width
            ).Over(Normalizer.High)
        );
    }

    private IEnumerable<Demand> Demands(Bounds conflict)
    {
        foreach ((SegmentFactor segment, Bounds lead) in Chain.Leads())
        {
            if (!segment.IsExact)
            {
                WideDouble forNormalizer = Demand.ShareOf(Chain.Weight(segment, lead), Normalizer);
                WideDouble forConflict = Demand.ShareOf(lead * P(segment.From) * P(segment.To), conflict);
                yield return new Demand(segment, WideDouble.Max(forNormalizer, forConflict));
            }
        }
    }

    private Bounds P(int vertex) => Bounds.From(graph.P(vertex));
}
