namespace Precalc.Solver;

/// <summary>The unnormalised plausibility and support of a completely specified path, in a graph of any size.</summary>
internal static class PathBeliefs
{
    /// <summary>§6.1.</summary>
    public static Bracket Plausibility(DoubtGraph graph, VertexPath path)
    {
        Bracket product = Bracket.One;
        for (int vertex = 1, visited = 0; vertex <= graph.VertexCount; vertex++)
        {
            bool visits = visited < path.Vertices.Length && path.Vertices[visited] == vertex;
            product *= Bracket.Complement(!visits ? graph.P(vertex) : visited == 0 ? 0 : graph.Q(path.Vertices[visited - 1], vertex));
            visited += visits ? 1 : 0;
        }

        return product;
    }

    /// <summary>§6.2, as a chain over the path's own vertices. It is not narrowed once it is known to be below <paramref name="ofNoInterestBelow"/>.</summary>
    public static Bracket Support(DoubtGraph graph, VertexPath path, Effort effort, Scaled ofNoInterestBelow = default)
    {
        int[] vertices = path.Vertices.ToArray();
        Bracket outside = vertices.Length == 0 ? Bracket.Zero : Plausibility(graph, path) * Ends(graph, vertices[0], vertices[^1]);
        if (outside.IsZero || vertices.Length == 1)
        {
            return outside;
        }

        var chain = new LinkChain([1, .. vertices[1..^1].Select(graph.P), 1], Pieces(graph, vertices), isOfPieces: true);
        var refiner = new Refiner(graph, effort, "Support");
        refiner.TryExact([.. chain.Links]);
        refiner.Narrow(effort.Goal, Update, _ => chain.Leads().Select(item => (item.Link, LinkChain.Importance(chain.Weight(item.Link, item.Lead), chain.Total))));
        return outside * chain.Total;

        double Update()
        {
            chain.Update();
            return outside.High * chain.Total.High < ofNoInterestBelow ? 0 : chain.Total.Width();
        }
    }

    /// <summary>Both ends fire, and the path cannot be extended past either.</summary>
    private static Bracket Ends(DoubtGraph graph, int first, int last)
    {
        Bracket product = Bracket.From(graph.P(first)) * Bracket.From(first == last ? 1 : graph.P(last));
        for (int other = 1; other <= graph.VertexCount && !product.IsZero; other++)
        {
            product = other < first ? product * Bracket.From(graph.Q(other, first)) : other > last ? product * Bracket.From(graph.Q(last, other)) : product;
        }

        return product;
    }

    /// <summary>The pieces that end at each position and in which every skipping edge is doubted.</summary>
    private static Link[][] Pieces(DoubtGraph graph, int[] path)
    {
        var into = new Link[path.Length][];
        into[0] = [];
        List<Bracket> shorter = [];
        for (int last = 1; last < path.Length; last++)
        {
            List<Bracket> skipsBlocked = [Bracket.One];
            Bracket intoLast = Bracket.One;
            for (int back = 0; back < shorter.Count && graph.Q(path[last - 2 - back], path[last]) is var doubt and > 0; back++)
            {
                intoLast *= Bracket.From(doubt);
                skipsBlocked.Add(shorter[back] * intoLast);
            }

            into[last] = [.. skipsBlocked.Select((blocked, back) => new Link(path, last - 1 - back, last, blocked)).Reverse()];
            shorter = skipsBlocked;
        }

        return into;
    }
}
