using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Checking;

/// <summary>The cases that an evaluator is checked on, with results that were found without it.</summary>
internal static class KnownCases
{
    /// <summary>Exact arithmetic takes about a second here, and over twice as long with each further vertex.</summary>
    private const int MostVerticesForExact = 9;

    /// <param name="shape">The evaluator's shape.</param>
    /// <param name="splitAfter">The last vertex of its left half, or null if it is expanded in full.</param>
    /// <param name="generate">Makes and checks an evaluator of another shape.</param>
    public static KnownCase[] For(EvaluatorShape shape, int? splitAfter, Func<EvaluatorShape, Evaluator> generate)
    {
        if (splitAfter is not int left)
        {
            return Exact(shape, CheckScenarios.For(shape));
        }

        int n = shape.VertexCount;
        GroupedEvidence[] uncertain = [GroupedEvidence.WithManySets(n, left), GroupedEvidence.BarelyJoined(n, left)];
        Evidence[] forThisShape = [.. uncertain.Select(grouped => grouped.With(shape.FixedMasses))];
        if (n <= MostVerticesForExact || (shape.Chosen.Count > 0 && !SizeLimits.HasLongPieces(shape)))
        {
            return Exact(shape, [.. CheckScenarios.For(shape), .. forThisShape]);
        }

        if (shape.FixedMasses.Count == 0)
        {
            return
            [
                .. uncertain
                    .Append(GroupedEvidence.WithZerosAndOnes(n, left))
                    .Select(grouped => Counted(shape, grouped))
                    .Select(known => WithRows(shape, known)),
            ];
        }

        // Fixed doubts break up the groups. An evaluator without them can be checked first, and then be the judge.
        Evaluator free = generate(new EvaluatorShape(n, allPaths: false));
        return [.. forThisShape.Select(evidence => WithRows(shape, Evaluated(free, evidence)))];
    }

    private static KnownCase[] Exact(EvaluatorShape shape, Evidence[] scenarios) =>
        [.. scenarios.AsParallel().AsOrdered().Select(evidence => Exact(shape, evidence))];

    private static KnownCase Exact(EvaluatorShape shape, Evidence evidence)
    {
        var formulas = new GraphFormulas<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));
        Dyadic normalizer = formulas.Normalizer();
        Proposition[] rows = [.. Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt)];
        double[] results =
        [
            (Dyadic.One - normalizer).ToDouble(),
            normalizer.ToDouble(),
            .. rows.Select(row => formulas.Support(row).Over(normalizer)),
            .. rows.Select(row => formulas.Plausibility(row).Over(normalizer)),
        ];
        return new KnownCase(evidence, [.. Enumerable.Range(0, shape.RowCount)], results, "exact arithmetic");
    }

    /// <summary>
    /// Adds a sample of all paths, each walked by itself in doubles. That shares nothing with the table's loops.
    /// </summary>
    private static KnownCase WithRows(EvaluatorShape shape, KnownCase totals)
    {
        if (!shape.HasAllPaths)
        {
            return totals;
        }

        int[] rows = RowSample.Of(shape.VertexCount);
        Proposition[] paths = Array.ConvertAll(rows, shape.PropositionAt);
        var formulas = new GraphFormulas<Real>(
            new Masses<Real>(totals.Evidence, Real.From),
            scale: new Real(1 / totals.Results[1])
        );
        double[] results =
        [
            .. totals.Results,
            .. paths.Select(path => formulas.Support(path).Value),
            .. paths.Select(path => formulas.Plausibility(path).Value),
        ];
        return new KnownCase(totals.Evidence, rows, results, $"{totals.Source}, with a walk of each path,");
    }

    private static KnownCase Counted(EvaluatorShape shape, GroupedEvidence grouped)
    {
        Totals totals = grouped.Count();
        VertexPath[] paths = [.. shape.Chosen.Cast<VertexPath>()];
        var masses = new Masses<Real>(grouped.Evidence, Real.From);
        var scale = new Real(1 / totals.Normalizer);
        double[] results =
        [
            totals.Conflict,
            totals.Normalizer,
            .. paths.Select(path => scale.Value * new GroupedSupport(grouped, path).Count()),
            .. paths.Select(path => PathPlausibility.Of(masses, path, scale, ProductOrder.ByVertex).Value),
        ];
        return new KnownCase(grouped.Evidence, Rows: [.. Enumerable.Range(0, paths.Length)], results, "counting");
    }

    private static KnownCase Evaluated(Evaluator judge, Evidence evidence)
    {
        Totals totals = judge.Evaluate(evidence.Credibilities, evidence.FlattenDoubts(), [], [], new ParallelOptions());
        return new KnownCase(
            evidence,
            Rows: [],
            [totals.Conflict, totals.Normalizer],
            "an evaluator without fixed masses"
        );
    }
}
