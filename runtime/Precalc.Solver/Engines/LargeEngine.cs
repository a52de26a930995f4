namespace Precalc.Solver;

/// <summary>Answers a query on a graph of any size, and divides the time among its parts.</summary>
internal static class LargeEngine
{
    /// <summary>The tolerance of a vertex's value below this is relative to this, since its support holds a difference.</summary>
    private const double VertexFloor = 1e-4;

    public static Answer Run(DoubtGraph graph, Query query, SolverOptions options, CancellationToken cancellation)
    {
        var effort = new Effort(options, cancellation);
        double floor =
            query.IsOverview && options.Tolerance > 0
                ? Math.Max(VertexFloor, 1e-4 / Math.Max(options.Tolerance, Bracket.ExactWidth))
                : VertexFloor;
        var paths = new PathBeliefs(graph);
        int partsLeft = query.Chosen.Count + (query.Top > 0 ? 1 : 0) + (query.Vertices ? 1 : 0);
        Normalization whole = new Normalization(graph).Narrow(
            effort.Goal,
            effort.Share(partsLeft == 0 ? 1 : 0.75),
            conflictToo: true
        );

        (Bracket Support, Bracket Plausibility)[] vertices = query.Vertices
            ? new VertexBeliefs(whole, floor).Compute(NextPart())[1..]
            : [];
        Belief[] chosen =
        [
            .. query.Chosen.Select(proposition =>
                proposition is VertexPath path
                    ? OfPath(path, NextPart())
                    : OfPattern((PathPattern)proposition, NextPart())
            ),
        ];
        (Belief[] best, int provenRanks) =
            query.Top > 0 ? Best((int)Math.Min(query.Top, Math.Pow(2, graph.VertexCount))) : ([], 0);

        Bracket scale = options.Normalize ? Bracket.One : whole.Normalizer;
        Belief[] byVertex =
        [
            .. SmallEngines
                .EachVertex(vertices.Length)
                .Zip(vertices, (pattern, belief) =>
                    new Belief(pattern, new(belief.Support * scale), new(belief.Plausibility * scale))
                ),
        ];
        var conflict = new Estimate(whole.Conflict);
        var normalizer = Estimate.OfNormalizer(whole.Normalizer, conflict);
        return new Answer(Engine.Solver, conflict, normalizer)
        {
            Chosen = chosen,
            Best = best,
            ProvenRanks = provenRanks,
            Vertices = byVertex,
            ConflictByEdge = query.IsOverview ? TermsOfConflict(whole) : [],
            MeetsTolerance =
                conflict.IsWithin(options.Tolerance)
                && normalizer.IsWithin(options.Tolerance)
                && chosen
                    .Concat(best)
                    .All(belief =>
                        belief.Support.IsWithin(options.Tolerance) && belief.Plausibility.IsWithin(options.Tolerance)
                    )
                && vertices.All(belief => IsWithin(belief.Support) && IsWithin(belief.Plausibility)),
        };

        bool IsWithin(Bracket ofVertex) =>
            ofVertex.IsExact || new Estimate(ofVertex).IsWithin(options.Tolerance, floor);

        Effort NextPart() => effort.Share(1.0 / partsLeft--);

        Estimate Normalized(Bracket value) => new(options.Normalize ? value / whole.Normalizer : value);

        Belief OfPath(VertexPath path, Effort part, Bracket? support = null) =>
            new(
                path,
                Normalized(support ?? paths.Support(path, part)),
                Normalized(PathBeliefs.Plausibility(graph, path))
            );

        Belief OfPattern(PathPattern pattern, Effort part)
        {
            var beliefs = new PatternBeliefs(whole, pattern);
            Bracket plausibility = beliefs.Plausibility(effort.Goal, part.Share(0.5));
            Bracket support = plausibility.IsZero ? plausibility : beliefs.Support(plausibility, part);
            return new Belief(
                pattern,
                Normalized(support.IsExact ? support : support.Intersect(plausibility.OrLess())),
                Normalized(plausibility)
            );
        }

        (Belief[], int) Best(int count)
        {
            bool bySupport = query.By == RankBy.Support;
            BestPaths found = bySupport
                ? new SupportSearch(graph, count).Run(effort)
                : BestPaths.ByPlausibility(graph, count, effort);
            IEnumerable<Belief> beliefs = found.Paths.Select(
                (entry, rank) => OfPath(entry.Path, effort.Share(1.0 / (count - rank)), bySupport ? entry.Value : null)
            );
            return ([.. Ranking.Sorted(beliefs, query.By)], found.ProvenRanks);
        }
    }

    private static (MassId, Estimate)[] TermsOfConflict(Normalization whole) =>
        [
            .. whole
                .ConflictByEdge()
                .Where(term => !term.Conflict.IsZero)
                .Select(term => (MassId.Doubt(term.Link.From, term.Link.To), new Estimate(term.Conflict))),
        ];
}
