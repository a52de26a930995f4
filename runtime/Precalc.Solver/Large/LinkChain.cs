namespace Precalc.Solver;

/// <summary>
/// A sum over the chains of fired positions from a first to a last, with links as its factors. It runs both ways, which
/// tells how much each link matters.
/// </summary>
internal sealed class LinkChain
{
    private readonly double[] _p;
    private readonly Link[][] _into;
    private readonly bool _isOfPieces;
    private Link[][]? _outOf;
    private Chain<Bracket> _forward = new(Bracket.One);
    private Bracket[] _arrivals = [];
    private (Chain<Bracket> Chain, Bracket[] Arrivals)? _backward;

    /// <param name="p">The credibility of each position. Those of the ends are 1.</param>
    /// <param name="into">The links into each position, by ascending start.</param>
    /// <param name="isOfPieces">
    /// Whether the factors are the Cut of pieces, and 0 where there is no link. Otherwise they are the Reach of segments,
    /// and 1 where there is none.
    /// </param>
    public LinkChain(double[] p, Link[][] into, bool isOfPieces) => (_p, _into, _isOfPieces) = (p, into, isOfPieces);

    public Bracket Total => _arrivals[Last];

    public IEnumerable<Link> Links => _into.SelectMany(links => links);

    private int Last => _p.Length - 1;

    private (Chain<Bracket> Chain, Bracket[] Arrivals) Backward =>
        _backward ??= Sweep(
            position => Bracket.From(_p[Last - position]),
            position => (_outOf ??= Outgoing())[Last - position].Select(link => (Last - link.To, Factor(link)))
        );

    public Link[] Into(int position) => _into[position];

    /// <summary>The sum over the chains up to a position, given that it fires.</summary>
    public Bracket Before(int position) => _arrivals[position];

    /// <summary>The sum over the chains onward from a position, given that it fires.</summary>
    public Bracket After(int position) => Backward.Arrivals[Last - position];

    /// <summary>The same if the next fired position is surely reached, which bounds it whatever came before.</summary>
    public Bracket AtMostAfter(int position) => Backward.Chain.Total(Last - position);

    public Bracket Gap(int a, int b) => _forward.Gap(a, b);

    /// <summary>Sums again, after links have changed.</summary>
    public void Update()
    {
        (_forward, _arrivals) = Sum(position => Bracket.From(_p[position]), Factor);
        _backward = null;
    }

    /// <summary>The forward sum in any number type.</summary>
    public (Chain<T> Chain, T[] Arrivals) Sum<T>(Func<int, T> credibilityAt, Func<Link, T> factorOf)
        where T : struct, IScalar<T> =>
        Sweep(credibilityAt, position => _into[position].Select(link => (link.From, factorOf(link))));

    /// <summary>Each link, with the sum over the chains before it and the probability that nothing inside it fires.</summary>
    public IEnumerable<(Link Link, Bracket Lead)> Leads()
    {
        foreach (Link[] links in _into)
        {
            Bracket gap = Bracket.One;
            for (int i = links.Length - 1; i >= 0; i--)
            {
                gap *= Gap(links[i].From, i == links.Length - 1 ? links[i].To : links[i + 1].From + 1);
                yield return (links[i], _arrivals[links[i].From] * gap);
            }
        }
    }

    /// <summary>The derivative of the total by a link's factor.</summary>
    public Bracket Weight(Link link, Bracket lead) =>
        lead * Bracket.From(_p[link.From]) * Bracket.From(_p[link.To]) * After(link.To);

    /// <summary>A part over its whole, at whichever end of the bounds that is larger. It only steers the work.</summary>
    public static Scaled Importance(Bracket part, Bracket whole) =>
        whole.IsZero
            ? Scaled.Zero
            : Scaled.Max(part.High / whole.High, whole.Low.IsZero ? Scaled.Zero : part.Low / whole.Low);

    private Bracket Factor(Link link) => _isOfPieces ? link.Cut : link.Reach;

    private (Chain<T>, T[]) Sweep<T>(Func<int, T> credibilityAt, Func<int, IEnumerable<(int, T)>> segmentsInto)
        where T : struct, IScalar<T>
    {
        var chain = new Chain<T>(T.One, Last);
        var arrivals = new T[Last + 1];
        arrivals[0] = T.One;
        for (int b = 1; b <= Last; b++)
        {
            T p = credibilityAt(b);
            arrivals[b] = chain.Arrive(b, segmentsInto(b), noEarlier: _isOfPieces);
            chain.Append(T.One - p, p * arrivals[b]);
        }

        return (chain, arrivals);
    }

    /// <summary>The links out of each position, by descending end.</summary>
    private Link[][] Outgoing()
    {
        int[] counts = new int[Last + 1];
        foreach (Link link in Links)
        {
            counts[link.From]++;
        }

        Link[][] outOf = Array.ConvertAll(counts, count => new Link[count]);
        foreach (Link link in Links)
        {
            outOf[link.From][--counts[link.From]] = link;
        }

        return outOf;
    }
}
