namespace Precalc.Solver;

/// <summary>
/// For every vertex, the normalised support and plausibility that the path visits it. One chain each way gives all
/// plausibilities. The visit is forced if the vertex fires, or if a segment is joined with it and cut without it.
/// </summary>
/// <param name="normalization">The graph, already narrowed.</param>
/// <param name="floor">The tolerance of a smaller value is relative to this.</param>
internal sealed class VertexBeliefs(Normalization normalization, double floor)
{
    /// <summary>Segments too light to look into are added up in this fixed-point unit, so that a running sum does not cancel.</summary>
    private const int SlackBits = 90;

    private readonly DoubtGraph _graph = normalization.Graph;
    private readonly LinkChain _chain = normalization.Chain;
    private readonly Dictionary<Link, Link[]> _withoutEach = [];
    private readonly (Bracket Support, Bracket Plausibility)[] _beliefs = new (Bracket, Bracket)[
        normalization.Graph.VertexCount + 1
    ];

    /// <summary>How many more links may be made, so that memory stays in proportion to the vertices. The other segments count as slack.</summary>
    private long _room = 1_000_000 + (20L * normalization.Graph.VertexCount);

    /// <summary>The results by vertex. Element 0 is not used.</summary>
    public (Bracket Support, Bracket Plausibility)[] Compute(Effort effort)
    {
        var refiner = new Refiner(_graph, effort, "Vertices");
        Link[] spanning = [.. _chain.Links.Where(CanNeedOneVertex)];
        if (
            spanning.All(link => link.IsExact)
            && spanning.Sum(link => link.To - link.From - 1L) <= 2 * _room
            && spanning.Sum(link => (link.To - link.From - 1.0) * _graph.EdgesWithin(link.From, link.To))
                <= refiner.BuildBudget
        )
        {
            refiner.TryExact([.. spanning.SelectMany(WithoutEach)]);
        }

        bool isCurrent = true;
        refiner.Narrow(
            2 * effort.Goal,
            () =>
            {
                if (!isCurrent)
                {
                    _chain.Update();
                }

                isCurrent = false;
                return Update();
            },
            Demands
        );
        return _beliefs;
    }

    private bool CanNeedOneVertex(Link link) => link.To - link.From > 1 && !_graph.AreDoublyJoined(link.From, link.To);

    private Link[] WithoutEach(Link link)
    {
        if (!_withoutEach.TryGetValue(link, out Link[]? links))
        {
            _room -= link.To - link.From - 1;
            _withoutEach[link] = links = new Link[link.To - link.From - 1];
            for (int i = 0; i < links.Length; i++)
            {
                links[i] = new Link(new Edge(link.From, link.To, link.Doubt), without: link.From + 1 + i);
            }
        }

        return links;
    }

    private double Update()
    {
        var forced = new Bracket[_beliefs.Length];
        var slackChanges = new Int128[_beliefs.Length];
        foreach ((Link link, Bracket lead) in _chain.Leads().Where(item => CanNeedOneVertex(item.Link)))
        {
            Bracket weight = _chain.Weight(link, lead);
            if (_withoutEach.TryGetValue(link, out Link[]? links))
            {
                for (int i = 0; i < links.Length; i++)
                {
                    forced[link.From + 1 + i] +=
                        weight
                        * (links[i].Cut.High < link.Reach.High ? links[i].Cut - link.Cut : link.Reach - links[i].Reach);
                }
            }
            else
            {
                var slack =
                    (Int128)Math.Ceiling(Math.ScaleB(Heaviest(link, weight), SlackBits)) + (weight.IsZero ? 0 : 1);
                slackChanges[link.From + 1] += slack;
                slackChanges[link.To] -= slack;
            }
        }

        (Int128 running, double widest) = (0, 0);
        for (int vertex = 1; vertex < _beliefs.Length; vertex++)
        {
            running += slackChanges[vertex];
            Bracket plausibility = _chain.Before(vertex) * _chain.After(vertex) / _chain.Total;
            Bracket support =
                (Bracket.From(_graph.P(vertex)) * plausibility)
                + (forced[vertex] / _chain.Total)
                + Bracket.From(Math.ScaleB((double)running, -SlackBits)).OrLess();
            _beliefs[vertex] = (support.Intersect(plausibility.OrLess()), plausibility);
            widest = Math.Max(widest, Math.Max(_beliefs[vertex].Support.Width(floor), plausibility.Width(floor)));
        }

        return widest;
    }

    /// <summary>The most that a segment can add to the support of a vertex inside it.</summary>
    private double Heaviest(Link link, Bracket weight) =>
        (weight * Bracket.From(link.Doubt).Intersect(link.Reach.OrLess()).OrLess() / _chain.Total)
            .Widened()
            .High.ToDouble();

    private IEnumerable<(Link, Scaled)> Demands(double level)
    {
        foreach ((Link link, Bracket lead) in _chain.Leads())
        {
            Scaled weight = LinkChain.Importance(_chain.Weight(link, lead), _chain.Total);
            Scaled ifEndsFire = LinkChain.Importance(lead * _chain.After(link.To), _chain.Total);
            var importance = Scaled.Max(
                ifEndsFire * Scaled.From(_graph.P(link.From)) / ScaleOf(_beliefs[link.To].Plausibility),
                ifEndsFire * Scaled.From(_graph.P(link.To)) / ScaleOf(_beliefs[link.From].Plausibility)
            );
            if (
                CanNeedOneVertex(link)
                && (_room > 0 || _withoutEach.ContainsKey(link))
                && (weight * Scaled.Min(Scaled.From(link.Doubt), link.Reach.High)).ToDouble() > level * floor
            )
            {
                Link[] links = WithoutEach(link);
                for (int i = 0; i < links.Length; i++)
                {
                    Scaled forVertex = weight / ScaleOf(_beliefs[link.From + 1 + i].Support);
                    importance = Scaled.Max(importance, forVertex);
                    yield return (links[i], forVertex);
                }
            }

            yield return (link, importance);
        }
    }

    private Scaled ScaleOf(Bracket value) => Scaled.Max(value.High, Scaled.From(floor));
}
