namespace Precalc.Solver;

/// <summary>The engines that drop nothing and can list every path: evaluators, the generic recurrences, and the paper's two.</summary>
internal static class SmallEngines
{
    /// <summary>The paper's 1 − k has an absolute error near 1e-15. Below this Z, that could pass 1e-12 relative.</summary>
    private const double SmallestPrintedNormalizer = 1.0 / 64;

    public static IEnumerable<PathPattern> EachVertex(int n) =>
        Enumerable.Range(1, n).Select(vertex => PathPattern.Of([vertex]));

    public static Answer Run(
        Evidence evidence,
        Engine engine,
        Query query,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        Results results =
            engine == Engine.Generated ? FromEvaluator(options.Evaluator!.Evaluate(evidence), options.Normalize)
            : options.Rational ? InRationals(evidence, engine, options.Normalize)
            : InFloatingPoint(evidence, engine, options.Normalize);
        IEnumerable<Belief> allPaths =
            query.AllPaths || query.Top > 0
                ? Enumerable.Range(0, 1 << evidence.VertexCount).Select(index => Evaluate(VertexPath.FromIndex(index)))
                : [];
        Belief[] best = query.Top == 0 ? [] : [.. Ranking.Sorted(allPaths, query.By).Take(query.Top)];
        return new Answer(engine, results.Conflict, results.Normalizer)
        {
            Chosen = [.. query.Chosen.Select(Evaluate)],
            Best = best,
            ProvenRanks = best.Length,
            Vertices = query.Vertices ? [.. EachVertex(evidence.VertexCount).Select(Evaluate)] : [],
            AllPaths = query.AllPaths ? allPaths : [],
        };

        Belief Evaluate(Proposition proposition)
        {
            cancellation.ThrowIfCancellationRequested();
            return results.Of(proposition);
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

    private static Results FromEvaluator(Evaluation evaluation, bool normalize)
    {
        var scale = Scaled.From(normalize ? 1 : evaluation.Totals.Normalizer);
        return Rounded(
            Scaled.From(evaluation.Totals.Conflict),
            Scaled.From(evaluation.Totals.Normalizer),
            proposition =>
            {
                BeliefInterval interval = evaluation.Of(proposition);
                return (Scaled.From(interval.Support) * scale, Scaled.From(interval.Plausibility) * scale);
            }
        );
    }

    private static Results InFloatingPoint(Evidence evidence, Engine engine, bool normalize)
    {
        IFormulas<Scaled> formulas = Formulas(evidence, engine, Scaled.From);
        Scaled normalizer = formulas.Normalizer();
        if (engine == Engine.Paper && normalizer.ToDouble() < SmallestPrintedNormalizer)
        {
            normalizer = Scaled.From(Formulas(evidence, engine, Dyadic.From).Normalizer().ToDouble());
        }

        Scaled divisor = normalize ? normalizer : Scaled.One;
        return Rounded(formulas.Conflict(), normalizer, proposition =>
            (formulas.Support(proposition) / divisor, formulas.Plausibility(proposition) / divisor)
        );
    }

    private static Results Rounded(
        Scaled conflict,
        Scaled normalizer,
        Func<Proposition, (Scaled Support, Scaled Plausibility)> evaluate
    )
    {
        return new Results(
            Exact(conflict),
            Estimate.OfNormalizer(Bracket.From(normalizer), Exact(conflict)),
            proposition =>
            {
                (Scaled support, Scaled plausibility) = evaluate(proposition);
                return new Belief(proposition, Exact(support), Exact(plausibility));
            }
        );

        static Estimate Exact(Scaled value) => new(Bracket.From(value));
    }

    private static Results InRationals(Evidence evidence, Engine engine, bool normalize)
    {
        IFormulas<Rational> formulas = Formulas(evidence, engine, Rational.FromMass);
        (Rational normalizer, Estimate conflict) = (formulas.Normalizer(), Exact(formulas.Conflict()));
        Rational divisor = normalize ? normalizer : Rational.One;
        return new Results(
            conflict,
            Estimate.OfNormalizer(Bracket.From(normalizer.ToScaled()), conflict, normalizer.ToString()),
            proposition => new Belief(
                proposition,
                Exact(formulas.Support(proposition) / divisor),
                Exact(formulas.Plausibility(proposition) / divisor)
            )
        );

        static Estimate Exact(Rational value) => new(Bracket.From(value.ToScaled()), value.ToString());
    }

    private sealed record Results(Estimate Conflict, Estimate Normalizer, Func<Proposition, Belief> Of);
}
