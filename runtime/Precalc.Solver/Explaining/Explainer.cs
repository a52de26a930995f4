using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Engines;
using Precalc.Solver.Search;
using Precalc.Solver.Work;

namespace Precalc.Solver.Explaining;

/// <summary>Solves for a path and its rival, and then differentiates their values.</summary>
internal static class Explainer
{
    public static Explanation Explain(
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

        if (options.Rational || !options.Normalize || options.Engine is not (Engine.Auto or Engine.Solver))
        {
            throw new InvalidInputException(
                "An explanation comes from the solver, with normalised values in doubles. Leave Engine, Rational and Normalize at their defaults."
            );
        }

        // The large engine always runs, so this serves only to refuse what is past a limit.
        EngineChoice.Choose(evidence.VertexCount, query, options);
        var graph = DoubtGraph.Of(evidence);
        CertainEvidence.ThrowIfClashing(graph, evidence.Names);

        // Exact sums have no wider bounds to fall back on, so their size is limited instead of their time.
        var unlimited = new WorkBudget(options with { TimeLimit = TimeSpan.MaxValue }, cancellation);
        var whole = new Normalization(graph);
        var paths = new PathBeliefs(graph);
        GraphGradients.SumExactly(whole, unlimited);

        Answer answer = LargeEngine.Run(new GraphTotals(graph, whole), paths, query, options, cancellation);
        Belief best = answer.Best[0];
        Belief subject = path is null ? best : answer.Chosen[0];
        Belief rival = answer.Best.First(belief => !PathOf(belief).Equals(PathOf(subject)));
        bool subjectIsBest = PathOf(subject).Equals(PathOf(best));

        var gradients = new GraphGradients(
            whole,
            paths,
            alsoBy: StepsOfOnlyOne(PathOf(subject), PathOf(rival)),
            unlimited
        );
        Gradient normalizer = gradients.OfNormalizer();
        Gradient support = gradients.OfSupport(PathOf(subject), normalizer.Value);
        Gradient plausibility = gradients.OfPlausibility(PathOf(subject), normalizer.Value);
        (Gradient ofSubject, Gradient ofRival) =
            by == RankBy.Support
                ? (support, gradients.OfSupport(PathOf(rival), normalizer.Value))
                : (plausibility, gradients.OfPlausibility(PathOf(rival), normalizer.Value));

        return new Explanation(answer, subject, rival)
        {
            SubjectIsBest = subjectIsBest,
            BestStandsOut =
                best.Support.Bounds.Low * normalizer.Value > HighestPlausibilityBeside(PathOf(best), graph, unlimited),
            Sensitivities = [.. gradients.Masses.Select(SensitivityTo)],
            TippingPoint = subjectIsBest
                ? Tip(subject, ofSubject, rival, ofRival)
                : Tip(rival, ofRival, subject, ofSubject),
        };

        TippingPoint? Tip(Belief leader, Gradient ofLeader, Belief follower, Gradient ofFollower)
        {
            return new TippingSearch(evidence, ofLeader, ofFollower, ValuesWith).Nearest(gradients.Masses);

            (WideDouble, WideDouble) ValuesWith(MassId mass, double value)
            {
                var changed = new PathBeliefs(graph.With(mass, value));
                return (ValueOf(leader).High, ValueOf(follower).Low);

                Bounds ValueOf(Belief belief) =>
                    by == RankBy.Support
                        ? changed.Support(PathOf(belief), unlimited)
                        : changed.Plausibility(PathOf(belief));
            }
        }

        Sensitivity SensitivityTo(MassId mass, int index) =>
            new(
                mass,
                evidence[mass],
                Support: OfNormalized(support, normalizer, index),
                Plausibility: OfNormalized(plausibility, normalizer, index),
                Conflict: Derivative.Of(-normalizer.Slopes[index] * normalizer.Value.ToDouble(), WideDouble.One)
            );
    }

    private static VertexPath PathOf(Belief belief) => (VertexPath)belief.Proposition;

    /// <summary>A doubt on one of these can reverse the two paths, even if it is 0 now.</summary>
    private static HashSet<MassId> StepsOfOnlyOne(VertexPath x, VertexPath y)
    {
        HashSet<MassId> steps = [.. StepsOf(x)];
        steps.SymmetricExceptWith(StepsOf(y));
        return steps;
    }

    private static IEnumerable<MassId> StepsOf(VertexPath path)
    {
        int[] vertices = path.Vertices.ToArray();
        return vertices.Zip(vertices.Skip(1), MassId.Doubt);
    }

    private static WideDouble HighestPlausibilityBeside(VertexPath path, DoubtGraph graph, WorkBudget budget) =>
        PlausibilitySearch.Run(graph, count: 2, budget).Paths.First(other => !other.Path.Equals(path)).Value.High;

    /// <summary>
    /// The quotient rule, on slopes that are relative to their values: ∂(v/Z) = (v/Z) · (∂v/v − ∂Z/Z).
    /// </summary>
    private static Derivative OfNormalized(Gradient value, Gradient normalizer, int index)
    {
        double throughNormalizer = value.Value.IsZero ? 0 : normalizer.Slopes[index];
        return Derivative.Of(value.Slopes[index] - throughNormalizer, value.Unit / normalizer.Value);
    }
}
