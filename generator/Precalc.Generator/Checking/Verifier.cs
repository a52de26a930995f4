using System.Globalization;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Checking;

/// <summary>Runs every entry point of an evaluator against the recurrences in exact arithmetic.</summary>
/// <remarks>
/// The evaluator was expanded from those same recurrences. So this checks all that lies between: the simplifier, the
/// emitter, the compiler, the runtime, and the rounding. The mathematics itself is judged by the tests, against the
/// classic algorithm. Results are compared as flat lists: k, Z, every support, every plausibility.
/// </remarks>
internal static class Verifier
{
    /// <summary>Returns the largest relative error.</summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Verify(Evaluator evaluator)
    {
        Evidence[] scenarios = CheckScenarios.For(evaluator.Shape);
        Case[] cases =
        [
            .. scenarios
                .AsParallel()
                .AsOrdered()
                .Select(evidence => new Case(evidence, ExactResults(evaluator.Shape, evidence))),
        ];
        double scalarError = cases.Max(known => CheckScalar(evaluator, known));
        double batchError = CheckScenarios.BatchLengths.Max(length => CheckBatch(evaluator, cases, length));
        if (evaluator.HasGradient)
        {
            GradientVerifier.Verify(evaluator, scenarios);
        }

        return Math.Max(scalarError, batchError);
    }

    private static double[] ExactResults(EvaluatorShape shape, Evidence evidence)
    {
        var formulas = new GraphFormulas<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));
        Dyadic normalizer = formulas.Normalizer();
        Proposition[] rows = [.. Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt)];
        return
        [
            (Dyadic.One - normalizer).ToDouble(),
            normalizer.ToDouble(),
            .. rows.Select(row => formulas.Support(row).Over(normalizer)),
            .. rows.Select(row => formulas.Plausibility(row).Over(normalizer)),
        ];
    }

    private static double CheckScalar(Evaluator evaluator, Case known)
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

    private static double CheckBatch(Evaluator evaluator, Case[] cases, int length)
    {
        EvaluatorShape shape = evaluator.Shape;
        Case[] lanes = [.. Enumerable.Range(0, length).Select(lane => cases[lane % cases.Length])];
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
        foreach ((int lane, Case known) in lanes.Index())
        {
            worst = Math.Max(worst, Compare("batch", [conflictAlone[lane]], known, shape));
            worst = Math.Max(worst, Compare("batch", CheckScenarios.ColumnOf(together, lane, length), known, shape));
        }

        return worst;
    }

    /// <summary>
    /// Compares the first results of the flat list, as many as are given, and returns the largest relative error.
    /// </summary>
    private static double Compare(string form, double[] actual, Case known, EvaluatorShape shape)
    {
        double worst = 0;
        for (int i = 0; i < actual.Length; i++)
        {
            double exact = known.Results[i];
            double error = Math.Abs(actual[i] - exact) / Math.Max(exact, Tolerances.SmallestChecked);
            if (double.IsNaN(error) || error > Tolerances.Relative)
            {
                throw new VerificationException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"The {form} form gives {actual[i]} for {Describe(shape, i)}, but exact arithmetic gives {exact}."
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

    private sealed record Case(Evidence Evidence, double[] Results);
}
