namespace Precalc.Solver;

/// <summary>The normalizer and the conflict of a graph of any size.</summary>
internal sealed class Normalization
{
    private bool _hasTriedExact;

    public Normalization(DoubtGraph graph)
    {
        Graph = graph;
        IEnumerable<int> vertices = Enumerable.Range(0, graph.VertexCount + 2);
        Chain = new LinkChain(
            [.. vertices.Select(graph.P)],
            [.. vertices.Select(b => Array.ConvertAll(graph.Into(b), edge => new Link(edge)))],
            isOfPieces: false
        );
    }

    public DoubtGraph Graph { get; }

    public LinkChain Chain { get; }

    public Bracket Normalizer => Chain.Total;

    /// <summary>As a complement where that is accurate, and otherwise from its own terms.</summary>
    public Bracket Conflict =>
        IsConflictSmall
            ? ConflictByEdge().Aggregate(Bracket.Zero, (sum, term) => sum + term.Conflict)
            : Bracket.One - Normalizer;

    private bool IsConflictSmall => Normalizer.High > Scaled.From(0.5);

    /// <summary>The paper's k_ij (§6.3), for the doubted edges.</summary>
    public IEnumerable<(Link Link, Bracket Conflict)> ConflictByEdge() =>
        Chain.Leads().Select(item => (item.Link, BothFire(item.Link, item.Lead) * item.Link.Cut));

    /// <summary>Narrows the normalizer, and the conflict too if asked, to a relative width.</summary>
    public Normalization Narrow(double goal, Effort effort, bool conflictToo = false)
    {
        var refiner = new Refiner(Graph, effort, "Conflict");
        if (!_hasTriedExact)
        {
            refiner.TryExact([.. Chain.Links]);
            _hasTriedExact = true;
        }

        Bracket conflict = Bracket.Zero;
        refiner.Narrow(goal, Update, _ =>
            Chain
                .Leads()
                .Where(item => !item.Link.IsExact)
                .Select(item =>
                    (
                        item.Link,
                        Scaled.Max(
                            LinkChain.Importance(Chain.Weight(item.Link, item.Lead), Normalizer),
                            LinkChain.Importance(BothFire(item.Link, item.Lead), conflict)
                        )
                    )
                )
        );
        return this;

        double Update()
        {
            Chain.Update();
            conflict = conflictToo && IsConflictSmall ? Conflict : Bracket.Zero;
            return Math.Max(Normalizer.Width(), conflict.Width());
        }
    }

    private Bracket BothFire(Link link, Bracket lead) =>
        lead * Bracket.From(Graph.P(link.From)) * Bracket.From(Graph.P(link.To));
}
