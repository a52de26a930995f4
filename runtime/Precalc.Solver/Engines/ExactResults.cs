using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Model;
using Precalc.Solver.Paper;

namespace Precalc.Solver.Engines;

/// <summary>The results of an evaluator, of the recurrences or of one of the paper's algorithms, in one form.</summary>
internal sealed record ExactResults(Estimate Conflict, Estimate Normalizer, Func<Proposition, Belief> BeliefOf)
{
    /// <summary>
    /// The paper's 1 − k has an absolute error near 1e-15. Below this Z, that could pass 1e-12 relative.
    /// </summary>
    private const double SmallestNormalizerByDifference = 1.0 / 64;

    /// <summary>The table of all paths, if it is there already.</summary>
    public RowValue? Table { get; private init; }

    public static ExactResults Of(Evidence evidence, Engine engine, SolverOptions options)
    {
        if (engine == Engine.Generated)
        {
            return FromEvaluator(options.Evaluator!, evidence, options.Normalize);
        }

        return options.Rational
            ? InRationals(evidence, engine, options.Normalize)
            : InFloatingPoint(evidence, engine, options.Normalize);
    }

    /// <summary>An evaluator's values come normalised.</summary>
    private static ExactResults FromEvaluator(Evaluator evaluator, Evidence evidence, bool normalize)
    {
        // The methods that take spans ignore the fixed places, so they would not notice evidence that disagrees.
        evaluator.Shape.CheckFits(evidence);

        // A table of all paths may take far longer than the vertices, and is made only if a row is asked for.
        var evaluation = new Lazy<Evaluation>(() => evaluator.Evaluate(evidence));
        (double[] supports, double[] plausibilities) = (
            new double[evidence.VertexCount],
            new double[evidence.VertexCount]
        );
        Totals totals = evaluator.HasVertexBeliefs
            ? evaluator.VertexBeliefs(evidence.Credibilities, evidence.FlattenDoubts(), supports, plausibilities)
            : evaluation.Value.Totals;
        if (totals.Normalizer < Evaluator.SmallestNormalizer)
        {
            throw new LimitExceededException(
                new InputProblem(
                    "The normalizer is below 1e-300, which is too small for an evaluator.",
                    $"Use {SolverSettings.AutoEngine}."
                )
            );
        }

        var normalizer = WideDouble.From(totals.Normalizer);
        WideDouble scale = normalize ? WideDouble.One : normalizer;
        return Rounded(WideDouble.From(totals.Conflict), normalizer, BeliefOf) with { Table = ValueOf };

        WideDouble ValueOf(int row, RankBy which) =>
            WideDouble.From(
                which == RankBy.Support ? evaluation.Value.Support[row] : evaluation.Value.Plausibility[row]
            );

        Belief BeliefOf(Proposition proposition)
        {
            (double support, double plausibility) = IntervalOf(proposition);
            return Belief.InOrder(
                proposition,
                Exact(WideDouble.From(support) * scale),
                Exact(WideDouble.From(plausibility) * scale)
            );
        }

        BeliefInterval IntervalOf(Proposition proposition) =>
            evaluator.Shape.RowOf(proposition) < 0 && proposition is PathPattern { Through: [int vertex] }
                ? new BeliefInterval(supports[vertex - 1], plausibilities[vertex - 1])
                : evaluation.Value.Of(proposition);
    }

    private static ExactResults InFloatingPoint(Evidence evidence, Engine engine, bool normalize)
    {
        IFormulas<WideDouble> formulas = FormulasOf(evidence, engine, WideDouble.From);
        WideDouble normalizer = formulas.Normalizer();
        if (engine == Engine.Paper && normalizer.ToDouble() < SmallestNormalizerByDifference)
        {
            Dyadic exact = FormulasOf(evidence, engine, Dyadic.From).Normalizer();
            normalizer = WideDouble.From(exact.ToDouble());
        }

        WideDouble divisor = normalize ? normalizer : WideDouble.One;
        return Rounded(formulas.Conflict(), normalizer, BeliefOf);

        Belief BeliefOf(Proposition proposition) =>
            Belief.InOrder(
                proposition,
                Exact(formulas.Support(proposition) / divisor),
                Exact(formulas.Plausibility(proposition) / divisor)
            );
    }

    private static ExactResults InRationals(Evidence evidence, Engine engine, bool normalize)
    {
        IFormulas<Rational> formulas = FormulasOf(evidence, engine, Rational.FromMass);
        Rational normalizer = formulas.Normalizer();
        Estimate conflict = Exact(formulas.Conflict());
        Rational divisor = normalize ? normalizer : Rational.One;
        return new ExactResults(
            conflict,
            Estimate.OfNormalizer(Bounds.From(normalizer.ToWide()), conflict, normalizer.ToString()),
            BeliefOf
        );

        Belief BeliefOf(Proposition proposition) =>
            Belief.InOrder(
                proposition,
                Exact(formulas.Support(proposition) / divisor),
                Exact(formulas.Plausibility(proposition) / divisor)
            );
    }

    private static IFormulas<T> FormulasOf<T>(Evidence evidence, Engine engine, Func<double, T> convert)
        where T : struct, IScalar<T>
    {
        var masses = new Masses<T>(evidence, convert);
        return engine switch
        {
            Engine.Classic => ClassicAlgorithm.Combine(masses),
            Engine.Paper => new PaperAlgorithm<T>(masses),
            _ => new GraphFormulas<T>(masses),
        };
    }

    private static ExactResults Rounded(
        WideDouble conflict,
        WideDouble normalizer,
        Func<Proposition, Belief> beliefOf
    ) => new(Exact(conflict), Estimate.OfNormalizer(Bounds.From(normalizer), Exact(conflict)), beliefOf);

    private static Estimate Exact(WideDouble value) => new(Bounds.From(value));

    private static Estimate Exact(Rational value) => new(Bounds.From(value.ToWide()), value.ToString());
}
