using Precalc.Generator.Planning;

namespace Precalc.Generator.Checking;

/// <summary>Runs the entry points of an evaluator on <see cref="KnownCases"/>.</summary>
/// <remarks>
/// For a small graph, those come from the same recurrences that the evaluator was expanded from. So this checks all
/// that lies between: the simplifier, the emitter, the compiler, the runtime, and the rounding. The mathematics itself
/// is judged by the tests, against the classic algorithm.
/// </remarks>
internal static class Verifier
{
    /// <summary>A larger graph takes so long for one scenario that each case is run only once.</summary>
    private const int MostVerticesToRunEveryWay = 28;

    /// <summary>A batch of more rows has no code of its own, and would take much memory.</summary>
    private const int MostBatchRows = 1 << 20;

    /// <summary>Returns the largest relative error.</summary>
    /// <param name="evaluator">What to check.</param>
    /// <param name="plan">The plan of its shape, which tells what is small enough for exact arithmetic.</param>
    /// <param name="generate">
    /// Makes and checks an evaluator of another shape, should one be needed as the judge.
    /// </param>
    /// <param name="cancellation">Heeded between the runs.</param>
    /// <exception cref="VerificationException">The error is above 1e-12.</exception>
    public static double Verify(
        Evaluator evaluator,
        EvaluatorPlan plan,
        Func<EvaluatorShape, Evaluator> generate,
        CancellationToken cancellation
    )
    {
        EvaluatorShape shape = evaluator.Shape;
        bool isExpanded = !plan.IsSplit && !plan.HasTableInLoops;
        KnownCase[] cases = KnownCases.For(shape, isExpanded, generate);
        if (plan.IsSplit && shape.VertexCount > MostVerticesToRunEveryWay)
        {
            return cases.Max(known => CheckOnAllThreads(evaluator, known, cancellation));
        }

        // Each run follows one on other evidence, so what a kernel fails to write in its work area is not there by chance.
        var table = new TableBuffers(shape.RowCount, scenarioCount: 1);
        Width[] widths = Width.EachOf(evaluator);
        double[] errors =
        [
            .. from width in widths from known in cases select CheckScalar(width, known, table, cancellation),
            .. from width in widths
            from length in width.BatchLengths
            where (long)length * shape.RowCount <= MostBatchRows
            select CheckBatch(width, cases, length, cancellation),
        ];
        if (evaluator.HasGradient)
        {
            GradientVerifier.Verify(
                evaluator,
                widths,
                isExpanded,
                [.. cases.Select(known => known.Evidence)],
                cancellation
            );
        }

        if (evaluator.HasVertexBeliefs)
        {
            Evaluator judge =
                shape.FixedMasses.Count == 0 ? evaluator : generate(new(shape.VertexCount, allPaths: false));
            Evidence[] scenarios = [.. cases.Select(known => known.Evidence), .. CheckScenarios.For(shape)];
            errors = [.. errors, new VertexVerifier(judge).Verify(widths, scenarios, cancellation)];
        }

        return errors.Max();
    }

    private static double CheckOnAllThreads(Evaluator evaluator, KnownCase known, CancellationToken cancellation)
    {
        double[] q = known.Evidence.FlattenDoubts();
        var table = new TableBuffers(evaluator.Shape.RowCount, scenarioCount: 1);
        Totals totals = evaluator
            .InParallel(new ParallelOptions { CancellationToken = cancellation })
            .Evaluate(known.Evidence.Credibilities, q, table.Support, table.Plausibility);
        return Comparison.Of("scalar", table.ResultsFor(known, totals), known, evaluator.Shape);
    }

    private static double CheckScalar(Width width, KnownCase known, TableBuffers table, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Evaluator evaluator = width.Evaluator;
        string form = $"{width.Name}scalar";
        ReadOnlySpan<double> p = known.Evidence.Credibilities;
        double[] q = known.Evidence.FlattenDoubts();
        table.Spoil();
        Totals totals = evaluator.Evaluate(p, q, table.Support, table.Plausibility);
        double[] alone = [evaluator.Conflict(p, q), evaluator.Normalizer(p, q)];
        return Math.Max(
            Comparison.Of(form, table.ResultsFor(known, totals), known, evaluator.Shape),
            Comparison.Of(form, alone, known, evaluator.Shape)
        );
    }

    private static double CheckBatch(Width width, KnownCase[] cases, int length, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Evaluator evaluator = width.Evaluator;
        string form = $"{width.Name}batch";
        EvaluatorShape shape = evaluator.Shape;
        KnownCase[] lanes = [.. Enumerable.Range(0, length).Select(lane => cases[lane % cases.Length])];
        (double[] p, double[] q) = CheckScenarios.AsBatch([.. lanes.Select(known => known.Evidence)]);

        double[] conflictAlone = new double[length];
        double[] conflict = new double[length];
        double[] normalizer = new double[length];
        var table = new TableBuffers(shape.RowCount, length);
        table.Spoil();
        evaluator.ConflictBatch(p, q, conflictAlone);
        evaluator.EvaluateBatch(p, q, conflict, normalizer, table.Support, table.Plausibility);

        double worst = 0;
        foreach ((int lane, KnownCase known) in lanes.Index())
        {
            double[] together = table.ResultsFor(known, new Totals(conflict[lane], normalizer[lane]), lane);
            worst = Math.Max(worst, Comparison.Of(form, [conflictAlone[lane]], known, shape));
            worst = Math.Max(worst, Comparison.Of(form, together, known, shape));
        }

        return worst;
    }
}
