namespace Precalc.Solver;

/// <summary>
/// The conflict and the most plausible path of evidence that grows a vertex at a time. Appending works only on the
/// segments that end at the new vertex. Not thread-safe.
/// </summary>
/// <param name="options">The tolerance, the threads, and the time limit of each call of <see cref="Append"/>.</param>
public sealed class IncrementalSolver(SolverOptions? options = null)
{
    private readonly SolverOptions _options = options ?? new();
    private readonly DoubtGraph _graph = new();
    private readonly Chain<Bracket> _chain = new(Bracket.One);
    private readonly Chain<Cost> _bestPaths = new(Cost.One);
    private readonly List<int> _previous = [0];
    private Bracket _conflict;

    /// <summary>The number of vertices so far.</summary>
    public int VertexCount => _graph.VertexCount;

    /// <summary>The conflict so far. Work is not redone, so later evidence can leave its bounds wider than the tolerance.</summary>
    public Estimate Conflict => new(Z.High > Scaled.From(0.5) ? _conflict : Bracket.One - Z);

    /// <summary>The normalizer so far.</summary>
    public Estimate Normalizer => Estimate.OfNormalizer(Z, Conflict);

    private Bracket Z => _chain.Total(_chain.Count);

    /// <summary>Adds a vertex after all others. If this throws, nothing has changed.</summary>
    /// <param name="credibility">Its p.</param>
    /// <param name="doubts">The doubted steps into it, each from an earlier vertex counted from 1.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A mass is outside [0, 1], or a step is repeated or not from an earlier vertex.</exception>
    /// <exception cref="TotalConflictException">The vertex is certain, and cannot be reached from an earlier certain one.</exception>
    public void Append(
        double credibility,
        IEnumerable<(int From, double Doubt)> doubts,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(doubts);
        int b = VertexCount + 1;
        Edge[] edges =
        [
            .. doubts
                .Select(step => new Edge(step.From, b, MassId.Doubt(step.From, b).Check(step.Doubt)))
                .OrderBy(edge => edge.From),
        ];
        if (
            edges.Zip(edges.Skip(1)).FirstOrDefault(pair => pair.First.From == pair.Second.From).First.From
            is var repeated
                and > 0
        )
        {
            throw new InvalidInputException($"{MassId.Doubt(repeated, b)} is given twice.");
        }

        _graph.Append(MassId.Credibility(b).Check(credibility), Array.FindAll(edges, edge => edge.Doubt > 0));
        try
        {
            Extend(b, new Effort(_options, cancellationToken));
        }
        catch
        {
            _graph.RemoveLast();
            throw;
        }
    }

    /// <summary>A most plausible path so far, and its normalised plausibility. This takes time in proportion to the vertices.</summary>
    public (VertexPath Path, Estimate Plausibility) MostPlausible()
    {
        var vertices = new Stack<int>();
        for (int vertex = _bestPaths.Total(_bestPaths.Count).Vertex; vertex > 0; vertex = _previous[vertex])
        {
            vertices.Push(vertex);
        }

        var path = VertexPath.Of([.. vertices]);
        return (path, new Estimate(PathBeliefs.Plausibility(_graph, path) / Z));
    }

    private void Extend(int b, Effort effort)
    {
        Link[] links = Array.ConvertAll(_graph.Into(b), edge => new Link(edge));
        Bracket[] leads = Array.ConvertAll(links, link => _chain.Fired(link.From) * _chain.Gap(link.From, b));
        (Bracket p, Bracket arrival, Bracket conflict) = (Bracket.From(_graph.P(b)), default, default);
        var refiner = new Refiner(_graph, effort, $"Vertex {b}");
        refiner.TryExact(links);

        // These goals sum to less than the tolerance, however many vertices follow.
        refiner.Narrow(effort.Goal / (b * Math.Pow(1 + Math.Log(b), 2)), Update, _ =>
            links.Select((link, i) => (link, ImportanceOf(leads[i])))
        );
        if (_graph.P(b) == 1 && arrival.Low.IsZero)
        {
            CertainEvidence.ThrowIfClashing(_graph, names: null);
        }

        _conflict = conflict;
        _chain.Append(Bracket.Complement(_graph.P(b)), p * arrival);
        _previous.Add(PlausibilityCosts.Extend(_bestPaths, _graph));

        Scaled ImportanceOf(Bracket lead) =>
            Scaled.Max(LinkChain.Importance(lead, arrival), LinkChain.Importance(lead, conflict));

        double Update()
        {
            arrival = _chain.Arrive(b, links.Select(link => (link.From, link.Reach)));
            conflict = links
                .Select((link, i) => leads[i] * p * link.Cut)
                .Aggregate(_conflict, (sum, term) => sum + term);
            return links.Select((link, i) => link.IsExact ? 0 : (link.Width * ImportanceOf(leads[i])).ToDouble()).Sum();
        }
    }
}
