namespace Precalc.Solver;

/// <summary>Picks an engine, checks its limits, and runs it.</summary>
internal static class Engines
{
    /// <summary>The paper's 1 − k has an absolute error near 1e-15. Below this Z, that could pass 1e-12 relative.</summary>
    private const double SmallestPrintedNormalizer = 1.0 / 64;

    public static Answer Run(Evidence evidence, Engine engine, bool exact, bool normalize, Evaluator? evaluator)
    {
        if (engine == Engine.Auto)
        {
            engine = evaluator is null || exact ? Engine.Solver : Engine.Generated;
        }

        CheckLimits(evidence.VertexCount, engine, exact, evaluator);
        CertainEvidence.ThrowIfClashing(evidence);
        return engine == Engine.Generated ? FromEvaluator(evaluator!.Evaluate(evidence), normalize)
            : exact ? InRationals(evidence, engine, normalize)
            : InDoubles(evidence, engine, normalize);
    }

    private static void CheckLimits(int n, Engine engine, bool exact, Evaluator? evaluator)
    {
        if (engine == Engine.Generated)
        {
            if (exact)
            {
                throw new InvalidInputException("Generated evaluators compute in doubles. Use --exact with the engine solver, paper or classic.");
            }

            _ = evaluator ?? throw new LimitExceededException(
                $"There is no built-in evaluator for {n} vertices. Make one with 'precalc generate' and pass it with --assembly, or use --engine solver.");
            return;
        }

        // Z is 0 or at least 2^(−53 n), so up to 18 vertices it cannot underflow.
        int limit = engine switch
        {
            Engine.Classic => 6,
            Engine.Paper => exact ? 9 : 12,
            _ => exact ? 12 : 18,
        };
        if (n > limit)
        {
            string advice = engine != Engine.Solver ? "Use --engine auto." : exact ? "Leave out --exact." : "Split the evidence, or leave out some vertices.";
            throw new LimitExceededException(
                $"The evidence has {n} vertices, but the {engine.ToString().ToLowerInvariant()} engine takes at most {limit}{(exact ? " with --exact" : "")}. {advice}");
        }
    }

    private static IFormulas<T> Formulas<T>(Evidence evidence, Engine engine, Func<double, T> convert)
        where T : struct, IScalar<T>
    {
        var masses = new Masses<T>(evidence, convert);
        return engine switch
        {
            Engine.Classic => new ClassicAlgorithm<T>(masses),
            Engine.Paper => new PaperAlgorithm<T>(masses),
            _ => new Recurrences<T>(masses),
        };
    }

    private static Answer FromEvaluator(Evaluation evaluation, bool normalize)
    {
        double scale = normalize ? 1 : evaluation.Totals.Normalizer;
        return new Answer(Engine.Generated, new(evaluation.Totals.Conflict), new(evaluation.Totals.Normalizer), path =>
        {
            BeliefInterval interval = evaluation.Of(path);
            return new PathResult(path, new(interval.Support * scale), new(interval.Plausibility * scale));
        });
    }

    private static Answer InDoubles(Evidence evidence, Engine engine, bool normalize)
    {
        IFormulas<Real> formulas = Formulas(evidence, engine, mass => new Real(mass));
        double normalizer = formulas.Normalizer().Value;
        if (engine == Engine.Paper && normalizer < SmallestPrintedNormalizer)
        {
            normalizer = Formulas(evidence, engine, Dyadic.From).Normalizer().ToDouble();
        }

        double divisor = normalize ? normalizer : 1;
        return new Answer(engine, Clamped(formulas.Conflict().Value), Clamped(normalizer), path =>
            new PathResult(path, Clamped(formulas.Support(path).Value / divisor), Clamped(formulas.Plausibility(path).Value / divisor)));

        static Quantity Clamped(double value) => new(Math.Min(value, 1));
    }

    private static Answer InRationals(Evidence evidence, Engine engine, bool normalize)
    {
        IFormulas<Rational> formulas = Formulas(evidence, engine, Rational.FromMass);
        Rational normalizer = formulas.Normalizer();
        Rational divisor = normalize ? normalizer : Rational.One;
        return new Answer(engine, Exact(formulas.Conflict()), Exact(normalizer), path =>
            new PathResult(path, Exact(formulas.Support(path) / divisor), Exact(formulas.Plausibility(path) / divisor)));

        static Quantity Exact(Rational value) => new(value.ToDouble(), value.ToString());
    }
}
