using Precalc.Recurrences;
using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Chains;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>
/// The normalizer and the conflict of a graph that grows. It runs the chain of <see cref="Normalization"/> forward
/// only. Later vertices are unknown, so a segment matters by its share in the arrival at its own end, and is never seen
/// again.
/// </summary>
internal sealed class GrowingNormalization(DoubtGraph graph)
{
    private readonly Chain<Bounds> _chain = new(origin: Bounds.One);
    private Bounds _conflictTerms;

    public Bounds Normalizer => _chain.Total(_chain.Count);

    public Bounds Conflict => ConflictSum.NeedsOwnTerms(Normalizer.High) ? _conflictTerms : Bounds.One - Normalizer;

    /// <summary>Takes in the graph's last vertex. If this throws, nothing has changed.</summary>
    public void Extend(WorkBudget budget)
    {
        int vertex = graph.VertexCount;
        var credibility = Bounds.From(graph.P(vertex));
        SegmentFactor[] segments = Normalization.SegmentsInto(graph, vertex);
        Bounds[] lastFiredAt = Array.ConvertAll(segments, segment =>
            _chain.Fired(segment.From) * _chain.Gap(segment.From, vertex)
        );
        Bounds arrival = Bounds.Zero;
        Bounds conflict = Bounds.Zero;

        // These goals sum to less than the tolerance, however many vertices follow.
        double goal = budget.Goal / (vertex * Math.Pow(1 + Math.Log(vertex), 2));
        var refiner = new Refiner(graph, budget, $"Vertex {vertex}");
        refiner.TryExact(segments);
        refiner.Narrow(width: Update(), goal, Update, _ => Demands());

        // Looking for a clash takes a pass over the whole graph, so it is done only where there can be a new one.
        if (graph.P(vertex) == 1 && arrival.Low.IsZero)
        {
            CertainEvidence.ThrowIfClashing(graph);
        }

        _conflictTerms = conflict;
        _chain.Append(quiet: Bounds.Complement(graph.P(vertex)), fired: credibility * arrival);

        double Update()
        {
            arrival = _chain.Arrive<SegmentFactor>(vertex, segments, segment => segment.From, segment => segment.Reach);
            conflict = _conflictTerms;
            for (int i = 0; i < segments.Length; i++)
            {
                conflict += ConflictSum.Term(lastFiredAt[i], credibility, segments[i].Cut);
            }

            return Demands()
                .Sum(demand => demand.Factor.IsExact ? 0 : (demand.Factor.Width * demand.Importance).ToDouble());
        }

        IEnumerable<Demand> Demands() =>
            segments.Zip(lastFiredAt, (segment, lastFired) =>
                new Demand(
                    segment,
                    WideDouble.Max(Demand.ShareOf(lastFired, arrival), Demand.ShareOf(lastFired, conflict))
                )
            );
    }
}
