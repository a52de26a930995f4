namespace Precalc.Solver;

/// <summary>An unnormalised value, and its derivatives by each mass over <paramref name="Unit"/>, which keeps them in the range of a double.</summary>
internal sealed record Gradient(Scaled Value, Scaled Unit, double[] Slopes);

/// <summary>Exact derivatives in a graph of any size. The chains run on a tape, and each link enters it with its network's gradient.</summary>
internal sealed class Sensitivities
{
    /// <summary>Any evidence of 37 vertices: about a minute.</summary>
    private const double MaxCost = 1.1 * (1L << 37);

    /// <summary>Up to here an edge without doubt has a derivative too. Beyond, that would make a sparse graph dense.</summary>
    private const int MaxVerticesForAllEdges = 20;

    /// <summary>A segment is delicate if an error in its Reach counts more than this many times in the normalizer.</summary>
    private const double MaxMagnification = 1e4;

    private readonly DoubtGraph _graph;
    private readonly Effort _effort;
    private readonly Tape _tape = new();
    private readonly OrderedDictionary<MassId, Traced> _masses = [];
    private readonly Dictionary<Link, (Traced Cut, Traced Reach)> _links = [];

    /// <param name="graph">The evidence.</param>
    /// <param name="alsoBy">Edges that need a derivative even if they have no doubt.</param>
    /// <param name="effort">With no time limit.</param>
    public Sensitivities(DoubtGraph graph, IEnumerable<MassId> alsoBy, Effort effort)
    {
        int n = graph.VertexCount;
        (_graph, _effort) = (graph.Listing(n <= MaxVerticesForAllEdges ? MassId.All(n).Skip(n) : alsoBy), effort);
        IEnumerable<Edge> edges = Enumerable.Range(1, n).SelectMany(to => _graph.Into(to)).OrderBy(edge => edge.From);
        foreach (MassId mass in MassId.All(n).Take(n).Concat(edges.Select(edge => MassId.Doubt(edge.From, edge.To))))
        {
            _masses[mass] = _tape.Variable(Scaled.From(_graph.Mass(mass)));
        }

        LinkChain chain = new Normalization(_graph).Chain;
        Trace(chain);
        (Chain<Traced> forward, Traced[] arrivals) = chain.Sum(
            vertex => vertex > n ? Traced.One : Mass(MassId.Credibility(vertex)),
            link => _links[link].Reach
        );
        Scaled z = arrivals[^1].Value;

        // As for the values, whichever of k and Z is the smaller has the digits.
        Traced normalizer =
            z.ToDouble() <= 0.5
                ? arrivals[^1]
                : Traced.One
                    - chain.Links.Aggregate(Traced.Zero, (sum, link) =>
                        sum
                        + (
                            forward.Fired(link.From)
                            * forward.Gap(link.From, link.To)
                            * Mass(MassId.Credibility(link.To))
                            * _links[link].Cut
                        )
                    );
        Normalizer = new Gradient(z, z, _tape.Derivatives(normalizer, _masses.Values, z));
    }

    public IReadOnlyList<MassId> Masses => _masses.Keys;

    public Gradient Normalizer { get; }

    /// <summary>Refuses at once what is surely too large.</summary>
    public static void CheckSize(DoubtGraph graph, Effort effort)
    {
        Link[] links = [.. new Normalization(graph).Chain.Links];
        new Refiner(graph, effort, "Sensitivities").TryExact(links, cheapStates: 0);
        if (
            links.Sum(link =>
                link.FreeCount is int free ? Math.ScaleB(1, free)
                : link.IsExact ? 0
                : double.PositiveInfinity
            ) > MaxCost
        )
        {
            throw TooLarge();
        }
    }

    public Gradient Plausibility(VertexPath path) =>
        GradientOf(PathBeliefs.Plausibility(_graph.VertexCount, path, Complement));

    public Gradient Support(VertexPath path)
    {
        int[] vertices = path.Vertices.ToArray();
        Traced outside = PathBeliefs.OutsideChain(_graph.VertexCount, path, Mass, Complement);
        if (outside.IsZero || vertices.Length == 1)
        {
            return GradientOf(outside);
        }

        LinkChain chain = new PathBeliefs(_graph).ChainOf(vertices);
        Trace(chain);
        return GradientOf(
            outside
                * chain
                    .Sum(
                        i => i < vertices.Length - 1 ? Mass(MassId.Credibility(vertices[i])) : Traced.One,
                        link => _links[link].Cut
                    )
                    .Arrivals[^1]
        );
    }

    private static LimitExceededException TooLarge() =>
        new(
            "Sensitivities need every sum to be exact, and this evidence is too large or too dense for that. "
                + "They reach about 37 vertices, or 31 very near total conflict, or any number if doubts reach only a few vertices ahead. "
                + "'precalc eval --vertices' gives bounds instead."
        );

    private Traced Mass(MassId mass) => _masses.GetValueOrDefault(mass);

    private Traced Complement(MassId mass) => Traced.One - Mass(mass);

    private Gradient GradientOf(Traced value)
    {
        Scaled unit = value.Value.IsZero ? Normalizer.Value : value.Value;
        return new Gradient(value.Value, unit, _tape.Derivatives(value, _masses.Values, unit));
    }

    private void Trace(LinkChain chain)
    {
        Link[] links = [.. chain.Links];
        new Refiner(_graph, _effort, "Sensitivities").TryExact(links, MaxCost);
        chain.Update();
        HashSet<Link> delicate =
        [
            .. chain
                .Leads()
                .Where(item =>
                    item.Link.IsSegment
                    && chain.Weight(item.Link, item.Lead).High.Over(chain.Total.High) > MaxMagnification
                )
                .Select(item => item.Link),
        ];
        double total = links.Sum(Cost),
            done = 0;
        if (
            total > MaxCost
            || !Array.TrueForAll(links, link =>
                link.IsExact && (link.Reach.IsZero || link.Reach.High.ToDouble() > 1e-250)
            )
        )
        {
            throw TooLarge();
        }

        foreach (Link link in links)
        {
            _effort.Report($"Sensitivities: {(int)(100 * done / total)}%");
            _links[link] = Trace(link, delicate.Contains(link));
            done += Cost(link);
        }

        double Cost(Link link) => NetworkGradient.Cost(link.FreeCount ?? 0, delicate.Contains(link));
    }

    private (Traced Cut, Traced Reach) Trace(Link link, bool isDelicate)
    {
        // The edges that a network merges into one are multiplied on the tape, and take their shares from there.
        var merged = new Dictionary<(int? From, int? To), Traced>();
        Network<Real> network = link.Build<Real>(_graph, (edge, from, to) =>
            merged[(from, to)] =
                merged.GetValueOrDefault((from, to), Traced.One) * Mass(MassId.Doubt(edge.From, edge.To))
        );
        double[,] slopes = NetworkGradient.Of(network, isDelicate, _effort);
        int end = network.FreeCount;
        Traced direct = network.HasSureRoute
            ? Traced.Zero
            : merged.GetValueOrDefault((null, null), Traced.One)
                * (link.IsSegment ? Mass(MassId.Doubt(link.From, link.To)) : Traced.One);
        Scaled free =
            direct.IsZero ? Scaled.Zero
            : !direct.Value.IsZero ? link.Cut.High / direct.Value
            : new PrunedWalk<Real>(network, Real.Zero, long.MaxValue, _effort).Run().Most.Blocked.ToScaled();
        (Traced, Scaled)[] operands =
        [
            (direct, free),
            .. merged
                .Where(pair => pair.Key != (null, null))
                .Select(pair =>
                    (
                        pair.Value,
                        direct.Value * Scaled.From(Math.Max(0, slopes[pair.Key.From ?? end, pair.Key.To ?? end]))
                    )
                ),
        ];
        return (Tape.Record(link.Cut.High, operands), Tape.Record(link.Reach.High, operands, falls: true));
    }
}
