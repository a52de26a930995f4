namespace Precalc.Solver;

/// <summary>The unnormalised plausibility and support of a completely specified path, in a graph of any size.</summary>
internal sealed class PathBeliefs(DoubtGraph graph)
{
    private const double RoughWidth = 0.01;

    /// <summary>Less than for the conflict, since ten paths are usually asked for at once.</summary>
    private const double CheapStates = 1L << 31;

    private const int MaxRemembered = 200_000;

    /// <summary>Paths that a search tries share most of their pieces.</summary>
    private readonly Dictionary<VertexPath, Link> _refined = [];
    private int _longestRefined;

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

    /// <summary>§6.2: exact if that is cheap, and otherwise to the tolerance.</summary>
    public Bracket Support(VertexPath path, Effort effort) => Support(path, effort, isFinal: true, Scaled.Zero);

    /// <summary>The same, but only roughly, and not narrowed further once it is known to be below a value to beat.</summary>
    public Bracket RoughSupport(VertexPath path, Effort effort, Scaled toBeat) => Support(path, effort, isFinal: false, toBeat);

    private Bracket Support(VertexPath path, Effort effort, bool isFinal, Scaled toBeat)
    {
        int[] vertices = path.Vertices.ToArray();
        Bracket outside = vertices.Length == 0 ? Bracket.Zero : Plausibility(graph, path) * Ends(vertices[0], vertices[^1]);
        if (outside.IsZero || vertices.Length == 1)
        {
            return outside;
        }

        var chain = new LinkChain([1, .. vertices[1..^1].Select(graph.P), 1], Pieces(vertices), isOfPieces: true);
        var refiner = new Refiner(graph, effort, "Support");
        if (isFinal)
        {
            refiner.TryExact([.. chain.Links], CheapStates);
        }

        refiner.Narrow(
            isFinal ? effort.Goal : RoughWidth, Update, _ => chain.Leads().Select(item => (item.Link, LinkChain.Importance(chain.Weight(item.Link, item.Lead), chain.Total))));
        foreach (Link link in chain.Links.Where(link => link.FreeCount is not null && _refined.Count < MaxRemembered))
        {
            _refined[VertexPath.Of(vertices.AsSpan(link.From..(link.To + 1)))] = link;
            _longestRefined = Math.Max(_longestRefined, link.To - link.From);
        }

        return outside * chain.Total;

        double Update()
        {
            chain.Update();
            return outside.High * chain.Total.High < toBeat ? 0 : chain.Total.Width();
        }
    }

    /// <summary>Both ends fire, and the path cannot be extended past either.</summary>
    private Bracket Ends(int first, int last)
    {
        Bracket product = Bracket.From(graph.P(first)) * Bracket.From(first == last ? 1 : graph.P(last));
        for (int other = 1; other <= graph.VertexCount && !product.IsZero; other++)
        {
            product = other < first ? product * Bracket.From(graph.Q(other, first)) : other > last ? product * Bracket.From(graph.Q(last, other)) : product;
        }

        return product;
    }

    /// <summary>The pieces that end at each position and in which every skipping edge is doubted.</summary>
    private Link[][] Pieces(int[] path)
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

            into[last] = [.. skipsBlocked.Select((blocked, back) => Piece(path, last - 1 - back, last, blocked)).Reverse()];
            shorter = skipsBlocked;
        }

        return into;
    }

    private Link Piece(int[] path, int from, int to, Bracket skipsBlocked) =>
        to - from <= _longestRefined && _refined.TryGetValue(VertexPath.Of(path.AsSpan(from..(to + 1))), out Link? known)
            ? known.MovedTo(path, from)
            : new Link(path, from, to, skipsBlocked);
}
