using System.Buffers;
using Precalc.CompilerServices;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;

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
    /// <param name="generate">
    /// Makes and checks an evaluator of another shape, should one be needed as the judge.
    /// </param>
    /// <exception cref="VerificationException">The error is above 1e-12.</exception>
    public static double Verify(Evaluator evaluator, Func<EvaluatorShape, Evaluator> generate)
    {
        EvaluatorShape shape = evaluator.Shape;
        var parts = new EmittedParts(evaluator);
        SplitKernel[] widths = parts.SplitKernels();
        int? splitAfter = widths.Length > 0 ? SplitPlan.For(shape.VertexCount, VectorForm.OfOneScenario[0]).Left : null;
        KnownCase[] cases = KnownCases.For(shape, splitAfter, generate);
        if (splitAfter is not null && shape.VertexCount > MostVerticesToRunEveryWay)
        {
            return cases.Max(known => CheckOnAllThreads(evaluator, known));
        }

        var table = new TableBuffers(shape.RowCount, scenarioCount: 1);
        bool hasTableInLoops = widths.Length > 0 && SizeLimits.IsAllPathsAlone(shape);
        int? tableSlots = hasTableInLoops ? parts.TableSlots() : null;
        IEnumerable<int> batchLengths = CheckScenarios.BatchLengths.Where(length =>
            (long)length * shape.RowCount <= MostBatchRows
        );
        double[] errors =
        [
            .. cases.Select(known => CheckScalar(evaluator, known, table)),
            .. batchLengths.Select(length => CheckBatch(evaluator, cases, length)),
            .. widths.SelectMany(kernel => cases.Select(known => CheckWidth(kernel, shape, known, table, tableSlots))),
        ];
        if (evaluator.HasGradient)
        {
            GradientVerifier.Verify(evaluator, parts, [.. cases.Select(known => known.Evidence)]);
        }

        return errors.Max();
    }

    private static double CheckOnAllThreads(Evaluator evaluator, KnownCase known)
    {
        double[] q = known.Evidence.FlattenDoubts();
        var table = new TableBuffers(evaluator.Shape.RowCount, scenarioCount: 1);
        Totals totals = evaluator
            .InParallel(new ParallelOptions())
            .Evaluate(known.Evidence.Credibilities, q, table.Support, table.Plausibility);
        return Comparison.Of("scalar", table.ResultsFor(known, totals), known, evaluator.Shape);
    }

    private static double CheckWidth(
        SplitKernel kernel,
        EvaluatorShape shape,
        KnownCase known,
        TableBuffers table,
        int? tableSlots
    )
    {
        var runner = new SplitRunner(shape.VertexCount, kernel, in512: null, inNative: null);
        double[] p = known.Evidence.Credibilities.ToArray();
        double[] q = known.Evidence.FlattenDoubts();
        Totals totals = runner.Table<NoKernel>(p, q, [], []);
        if (tableSlots is not int slots)
        {
            return Comparison.Of(kernel.GetType().Name, [totals.Conflict, totals.Normalizer], known, shape);
        }

        // From the pool, where the evaluator's own calls have left one.
        double[] workArea = ArrayPool<double>.Shared.Rent(slots);
        workArea.AsSpan(0, slots).Fill(double.NaN);
        workArea[0] = 1 / totals.Normalizer;
        workArea[1] = 1;
        table.Spoil();
        kernel.Table(ref p[0], ref q[0], ref workArea[0], ref table.Support[0], ref table.Plausibility[0], stride: 1);
        ArrayPool<double>.Shared.Return(workArea);
        return Comparison.Of(kernel.GetType().Name, table.ResultsFor(known, totals), known, shape);
    }

    private static double CheckScalar(Evaluator evaluator, KnownCase known, TableBuffers table)
    {
        ReadOnlySpan<double> p = known.Evidence.Credibilities;
        double[] q = known.Evidence.FlattenDoubts();
        table.Spoil();
        Totals totals = evaluator.Evaluate(p, q, table.Support, table.Plausibility);
        double[] alone = [evaluator.Conflict(p, q), evaluator.Normalizer(p, q)];
        return Math.Max(
            Comparison.Of("scalar", table.ResultsFor(known, totals), known, evaluator.Shape),
            Comparison.Of("scalar", alone, known, evaluator.Shape)
        );
    }

    private static double CheckBatch(Evaluator evaluator, KnownCase[] cases, int length)
    {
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
            worst = Math.Max(worst, Comparison.Of("batch", [conflictAlone[lane]], known, shape));
            worst = Math.Max(worst, Comparison.Of("batch", together, known, shape));
        }

        return worst;
    }
}
