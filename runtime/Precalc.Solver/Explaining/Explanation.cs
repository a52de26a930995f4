namespace Precalc.Solver;

/// <summary>The derivatives of the normalised values by one mass. Those of the path are in the units that its explanation gives.</summary>
internal sealed record Sensitivity(MassId Mass, double Value, double Support, double Plausibility, double Conflict);

/// <summary>The value of a mass at which two paths tie.</summary>
internal sealed record TippingPoint(MassId Mass, double From, double To);

/// <summary>What a path's values rest on, and what would change the outcome.</summary>
internal sealed class Explanation
{
    /// <summary>The runner-up must be able to pass the tie, and not only to reach it at a mass of 0 or 1.</summary>
    private const double Margin = 1e-9;

    /// <param name="evidence">The masses.</param>
    /// <param name="path">The path to explain, or null for the best.</param>
    /// <param name="by">What ranks the paths.</param>
    /// <param name="options">The time limit and the threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Explanation(
        Evidence evidence,
        VertexPath? path,
        RankBy by,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var query = new Query
        {
            Chosen = path is null ? [] : [path],
            Top = 2,
            By = by,
            Vertices = true,
            IsOverview = true,
        };
        EngineChoice.Choose(evidence.VertexCount, query, options);
        var graph = new DoubtGraph(evidence);
        CertainEvidence.ThrowIfClashing(graph, evidence.Names);

        // Exact sums have no wider bounds to fall back on, so their size is limited instead of their time.
        var effort = new Effort(options with { TimeLimit = TimeSpan.MaxValue }, cancellation);
        Solver.Sensitivities.CheckSize(graph, effort);

        Answer = LargeEngine.Run(graph, query, options, cancellation);
        Subject = path is null ? Answer.Best[0] : Answer.Chosen[0];
        SubjectIsBest = Subject.Proposition.Equals(Answer.Best[0].Proposition);
        Rival = Answer.Best.First(belief => !belief.Proposition.Equals(Subject.Proposition));
        (path, var rival) = ((VertexPath)Subject.Proposition, (VertexPath)Rival.Proposition);
        (HashSet<MassId> steps, HashSet<MassId> rivalSteps) = (Steps(path), Steps(rival));
        var sensitivities = new Sensitivities(graph, steps.Except(rivalSteps).Concat(rivalSteps.Except(steps)), effort);
        Scaled likeliestOther = BestPaths
            .ByPlausibility(graph, 2, effort)
            .Paths.First(entry => !entry.Path.Equals(Answer.Best[0].Proposition))
            .Value.High;
        BestStandsOut = Answer.Best[0].Support.Bounds.Low * sensitivities.Normalizer.Value > likeliestOther;

        (Gradient z, Gradient support, Gradient plausibility) = (
            sensitivities.Normalizer,
            sensitivities.Support(path),
            sensitivities.Plausibility(path)
        );
        (SupportUnit, PlausibilityUnit) = (support.Unit / z.Value, plausibility.Unit / z.Value);
        Sensitivities =
        [
            .. sensitivities.Masses.Select(
                (mass, i) =>
                    new Sensitivity(
                        mass,
                        evidence[mass],
                        Normalised(support, i),
                        Normalised(plausibility, i),
                        0 - (z.Slopes[i] * z.Value.ToDouble())
                    )
            ),
        ];
        Tipping =
            by == RankBy.Support
                ? FindTipping(support, sensitivities.Support(rival))
                : FindTipping(plausibility, sensitivities.Plausibility(rival));

        double Normalised(Gradient value, int i) => value.Slopes[i] - (value.Value.IsZero ? 0 : z.Slopes[i]);
    }

    /// <summary>With the two best paths, every vertex, and the conflict by edge.</summary>
    public Answer Answer { get; }

    public Belief Subject { get; }

    public bool SubjectIsBest { get; }

    /// <summary>The best path other than the subject.</summary>
    public Belief Rival { get; }

    /// <summary>Whether the best path's support is above every other path's plausibility.</summary>
    public bool BestStandsOut { get; }

    public Scaled SupportUnit { get; }

    public Scaled PlausibilityUnit { get; }

    public IReadOnlyList<Sensitivity> Sensitivities { get; }

    /// <summary>The smallest change of one mass past which the subject and its rival change places, if there is one.</summary>
    public TippingPoint? Tipping { get; }

    /// <summary>The vertices for whose visit there is more than half of the support.</summary>
    public IEnumerable<int> AgreedVisited =>
        Answer.Vertices.Index().Where(entry => entry.Item.Support.Low > 0.5).Select(entry => entry.Index + 1);

    /// <summary>The same for their being left out.</summary>
    public IEnumerable<int> AgreedAvoided =>
        Answer.Vertices.Index().Where(entry => entry.Item.Plausibility.High < 0.5).Select(entry => entry.Index + 1);

    private static HashSet<MassId> Steps(VertexPath path) =>
        [.. path.Vertices.ToArray().Zip(path.Vertices.ToArray().Skip(1), MassId.Doubt)];

    private TippingPoint? FindTipping(Gradient subject, Gradient rival)
    {
        var unit = Scaled.Max(subject.Value, rival.Value) is { IsZero: false } larger ? larger : subject.Unit;
        double lead = subject.Value.Over(unit) - rival.Value.Over(unit);
        return Sensitivities
            .Select(
                (mass, i) =>
                {
                    double slope = Slope(subject, i) - Slope(rival, i);
                    double tie = mass.Value - (lead / slope);
                    bool goesUp = SubjectIsBest == (slope < 0);
                    return
                        Math.Abs(slope) > Margin && tie is >= 0 and <= 1 && (goesUp ? tie < 1 - Margin : tie > Margin)
                        ? new TippingPoint(mass.Mass, mass.Value, tie)
                        : null;
                }
            )
            .MinBy(point => point is null ? 2 : Math.Abs(point.To - point.From));

        double Slope(Gradient value, int i) =>
            Math.Sign(value.Slopes[i]) * (Scaled.From(Math.Abs(value.Slopes[i])) * value.Unit).Over(unit);
    }
}
