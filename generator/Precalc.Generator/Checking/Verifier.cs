using System.Globalization;
using System.Reflection;
using Precalc.CompilerServices;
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

    /// <summary>Returns the largest relative error.</summary>
    /// <param name="evaluator">What to check.</param>
    /// <param name="generate">Makes and checks an evaluator of another shape, should one be needed as the judge.</param>
    /// <exception cref="VerificationException">The error is above 1e-12.</exception>
    public static double Verify(Evaluator evaluator, Func<EvaluatorShape, Evaluator> generate)
    {
        EvaluatorShape shape = evaluator.Shape;
        SplitKernel[] widths = SplitKernelsOf(evaluator);
        int? splitAfter = widths.Length > 0 ? SplitPlan.For(shape.VertexCount, VectorForm.OfOneScenario[0]).Left : null;
        KnownCase[] cases = KnownCases.For(shape, splitAfter, generate);
        if (splitAfter is not null && shape.VertexCount > MostVerticesToRunEveryWay)
        {
            return cases.Max(known => CheckOnAllThreads(evaluator, known));
        }

        double[] errors =
        [
            .. cases.Select(known => CheckScalar(evaluator, known)),
            .. CheckScenarios.BatchLengths.Select(length => CheckBatch(evaluator, cases, length)),
            .. widths.SelectMany(kernel => cases.Select(known => CheckWidth(kernel, shape, known))),
        ];
        if (evaluator.HasGradient)
        {
            GradientVerifier.Verify(evaluator, CheckScenarios.For(shape));
        }

        return errors.Max();
    }

    /// <summary>The kernels of one scenario, of which the evaluator itself runs only the one for this machine.</summary>
    private static SplitKernel[] SplitKernelsOf(Evaluator evaluator)
    {
        Type? holder = evaluator.GetType().DeclaringType?.GetNestedType("ConflictKernel", BindingFlags.NonPublic);
        IEnumerable<Type?> types = VectorForm.OfOneScenario.Select(form =>
            holder?.GetNestedType(form.Name, BindingFlags.NonPublic)
        );
        return [.. types.OfType<Type>().Select(type => (SplitKernel)Activator.CreateInstance(type)!)];
    }

    private static double CheckOnAllThreads(Evaluator evaluator, KnownCase known)
    {
        double[] q = known.Evidence.FlattenDoubts();
        Totals totals = evaluator.Evaluate(known.Evidence.Credibilities, q, [], [], new ParallelOptions());
        return Compare("scalar", [totals.Conflict, totals.Normalizer], known, evaluator.Shape);
    }

    private static double CheckWidth(SplitKernel kernel, EvaluatorShape shape, KnownCase known)
    {
        var runner = new SplitRunner(shape.VertexCount, kernel, in512: null, inNative: null);
        double[] q = known.Evidence.FlattenDoubts();
        Totals totals = runner.Table<NoKernel>(known.Evidence.Credibilities, q, [], [], new ParallelOptions());
        return Compare(kernel.GetType().Name, [totals.Conflict, totals.Normalizer], known, shape);
    }

    private static double CheckScalar(Evaluator evaluator, KnownCase known)
    {
        Evaluation all = evaluator.Evaluate(known.Evidence);
        ReadOnlySpan<double> p = known.Evidence.Credibilities;
        double[] q = known.Evidence.FlattenDoubts();
        double[] together = [all.Totals.Conflict, all.Totals.Normalizer, .. all.Support, .. all.Plausibility];
        double[] alone = [evaluator.Conflict(p, q), evaluator.Normalizer(p, q)];
        return Math.Max(
            Compare("scalar", together, known, evaluator.Shape),
            Compare("scalar", alone, known, evaluator.Shape)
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
        double[] support = new double[shape.RowCount * length];
        double[] plausibility = new double[shape.RowCount * length];
        evaluator.ConflictBatch(p, q, conflictAlone);
        evaluator.EvaluateBatch(p, q, conflict, normalizer, support, plausibility);

        double[] together = [.. conflict, .. normalizer, .. support, .. plausibility];
        double worst = 0;
        foreach ((int lane, KnownCase known) in lanes.Index())
        {
            worst = Math.Max(worst, Compare("batch", [conflictAlone[lane]], known, shape));
            worst = Math.Max(worst, Compare("batch", CheckScenarios.ColumnOf(together, lane, length), known, shape));
        }

        return worst;
    }

    /// <summary>
    /// Compares the first results of the flat list, as many as are given, and returns the largest relative error.
    /// </summary>
    private static double Compare(string form, double[] actual, KnownCase known, EvaluatorShape shape)
    {
        double worst = 0;
        for (int i = 0; i < actual.Length; i++)
        {
            double expected = known.Results[i];
            double error = Math.Abs(actual[i] - expected) / Math.Max(expected, Tolerances.SmallestChecked);
            if (double.IsNaN(error) || error > Tolerances.Relative)
            {
                throw new VerificationException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"The {form} form gives {actual[i]} for {Describe(shape, i)}, but {known.Source} gives {expected}."
                    )
                );
            }

            worst = Math.Max(worst, error);
        }

        return worst;
    }

    private static string Describe(EvaluatorShape shape, int index)
    {
        int row = index - 2;
        return index switch
        {
            0 => "the conflict",
            1 => "the normalizer",
            _ when row < shape.RowCount => $"the support of path {shape.PropositionAt(row)}",
            _ => $"the plausibility of path {shape.PropositionAt(row - shape.RowCount)}",
        };
    }
}
