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

    public static Bracket Plausibility(DoubtGraph graph, VertexPath path) =>
        Plausibility(graph.VertexCount, path, mass => Bracket.Complement(graph.Mass(mass)));

    /// <summary>§6.1.</summary>
    public static T Plausibility<T>(int n, VertexPath path, Func<MassId, T> complementOf)
        where T : struct, IScalar<T>
    {
        T product = T.One;
        for (int vertex = 1, visited = 0; vertex <= n; vertex++)
        {
            bool visits = visited < path.Vertices.Length && path.Vertices[visited] == vertex;
            product *=
                !visits ? complementOf(MassId.Credibility(vertex))
                : visited == 0 ? T.One
                : complementOf(MassId.Doubt(path.Vertices[visited - 1], vertex));
            visited += visits ? 1 : 0;
        }

        return product;
    }

    /// <summary>The factor of a support outside its chain: the path is plausible, both its ends fire, and it cannot be extended past either.</summary>
    public static T OutsideChain<T>(int n, VertexPath path, Func<MassId, T> valueOf, Func<MassId, T> complementOf)
        where T : struct, IScalar<T>
    {
        if (path.Vertices.IsEmpty)
        {
            return T.Zero;
        }

        (int first, int last) = (path.Vertices[0], path.Vertices[^1]);
        T product = valueOf(MassId.Credibility(first)) * (first == last ? T.One : valueOf(MassId.Credibility(last)));
        for (int other = 1; other <= n && !product.IsZero; other++)
        {
            product =
                other < first ? product * valueOf(MassId.Doubt(other, first))
                : other > last ? product * valueOf(MassId.Doubt(last, other))
                : product;
        }

        return Plausibility(n, path, complementOf) * product;
    }

    /// <summary>The sum over which inner vertices of a path fire.</summary>
    public LinkChain ChainOf(int[] path) => new([1, .. path[1..^1].Select(graph.P), 1], Pieces(path), isOfPieces: true);

    /// <summary>§6.2: exact if that is cheap, and otherwise to the tolerance.</summary>
    public Bracket Support(VertexPath path, Effort effort) => Support(path, effort, isFinal: true, Scaled.Zero);

    /// <summary>The same, but only roughly, and not narrowed further once it is known to be below a value to beat.</summary>
    public Bracket RoughSupport(VertexPath path, Effort effort, Scaled toBeat) =>
        Support(path, effort, isFinal: false, toBeat);

    private Bracket Support(VertexPath path, Effort effort, bool isFinal, Scaled toBeat)
    {
        int[] vertices = path.Vertices.ToArray();
        Bracket outside = OutsideChain(
            graph.VertexCount,
            path,
            mass => Bracket.From(graph.Mass(mass)),
            mass => Bracket.Complement(graph.Mass(mass))
        );
        if (outside.IsZero || vertices.Length == 1)
        {
            return outside;
        }

        LinkChain chain = ChainOf(vertices);
        var refiner = new Refiner(graph, effort, "Support");
        if (isFinal)
        {
            refiner.TryExact([.. chain.Links], CheapStates);
        }

        refiner.Narrow(isFinal ? effort.Goal : RoughWidth, Update, _ =>
            chain
                .Leads()
                .Select(item => (item.Link, LinkChain.Importance(chain.Weight(item.Link, item.Lead), chain.Total)))
        );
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
            for (
                int back = 0;
                back < shorter.Count && graph.Listed(path[last - 2 - back], path[last]) is double doubt;
                back++
            )
            {
                intoLast *= Bracket.From(doubt);
                skipsBlocked.Add(shorter[back] * intoLast);
            }

            into[last] =
            [
                .. skipsBlocked.Select((blocked, back) => Piece(path, last - 1 - back, last, blocked)).Reverse(),
            ];
            shorter = skipsBlocked;
        }

        return into;
    }

    private Link Piece(int[] path, int from, int to, Bracket skipsBlocked) =>
        to - from <= _longestRefined
        && _refined.TryGetValue(VertexPath.Of(path.AsSpan(from..(to + 1))), out Link? known)
            ? known.MovedTo(path, from)
            : new Link(path, from, to, skipsBlocked);
}
