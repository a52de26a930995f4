using Precalc.Generator.Planning;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Checking;

/// <summary>The cases that an evaluator is checked on, with results that were found without it.</summary>
internal static class KnownCases
{
    /// <summary>Exact arithmetic takes about a second here, and over twice as long with each further vertex.</summary>
    private const int MostVerticesForExact = 9;

    /// <summary>A few rows take less.</summary>
    private const int MostVerticesForExactRows = 12;

    /// <summary>Beyond this, walking a path in doubles takes seconds.</summary>
    private const int MostVerticesToWalkPaths = 20;

    /// <param name="shape">The evaluator's shape.</param>
    /// <param name="isExpanded">Whether its values are short enough to be expanded in full.</param>
    /// <param name="generate">Makes and checks an evaluator of another shape.</param>
    public static KnownCase[] For(EvaluatorShape shape, bool isExpanded, Func<EvaluatorShape, Evaluator> generate)
    {
        if (isExpanded)
        {
            return Exact(shape, CheckScenarios.For(shape));
        }

        int n = shape.VertexCount;
        int left = SplitPlan.For(n, VectorForm.OfOneScenario[0]).Left;
        GroupedEvidence[] uncertain = [GroupedEvidence.WithManySets(n, left), GroupedEvidence.BarelyJoined(n, left)];
        Evidence[] forThisShape = [.. uncertain.Select(grouped => grouped.With(shape.FixedMasses))];
        if (n <= MostVerticesForExact || (shape.Chosen.Count > 0 && n <= MostVerticesForExactRows))
        {
            return Exact(shape, [.. CheckScenarios.For(shape), .. forThisShape]);
        }

        if (shape.FixedMasses.Count == 0)
        {
            return
            [
                .. uncertain
                    .Append(GroupedEvidence.WithZerosAndOnes(n, left))
                    .Select(grouped => Counted(shape, grouped)),
            ];
        }

        // Fixed doubts break up the groups. An evaluator without them can be checked first, and then be the judge.
        IEnumerable<VertexPath> tooLongToWalk = n > MostVerticesToWalkPaths ? shape.Chosen.OfType<VertexPath>() : [];
        Evaluator free = generate(new EvaluatorShape(n, allPaths: false, tooLongToWalk));
        return [.. forThisShape.Select(evidence => Evaluated(shape, free, evidence))];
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

    private static KnownCase Counted(EvaluatorShape shape, GroupedEvidence grouped)
    {
        Totals totals = grouped.Count();
        return WithRows(shape, grouped.Evidence, totals, "counting", SupportOf);

        double? SupportOf(VertexPath path) => new GroupedSupport(grouped, path).Count() / totals.Normalizer;
    }

    private static KnownCase Evaluated(EvaluatorShape shape, Evaluator judge, Evidence evidence)
    {
        Evaluation results = judge.InParallel(new ParallelOptions()).Evaluate(evidence);
        return WithRows(shape, evidence, results.Totals, "an evaluator without fixed masses", SupportOf);

        double? SupportOf(VertexPath path) => judge.Shape.RowOf(path) >= 0 ? results.Of(path).Support : null;
    }

    /// <summary>
    /// Adds the chosen rows, or a sample of all paths. What is not known is walked by itself in doubles, which shares
    /// nothing with the loops.
    /// </summary>
    private static KnownCase WithRows(
        EvaluatorShape shape,
        Evidence evidence,
        Totals totals,
        string source,
        Func<VertexPath, double?> supportOfChosen
    )
    {
        int[] rows = shape.HasAllPaths ? RowSample.Of(shape.VertexCount) : [.. Enumerable.Range(0, shape.RowCount)];
        Proposition[] propositions = Array.ConvertAll(rows, shape.PropositionAt);
        var walks = new GraphFormulas<Real>(new Masses<Real>(evidence, Real.From), new Real(1 / totals.Normalizer));
        double[] results =
        [
            totals.Conflict,
            totals.Normalizer,
            .. propositions.Select(row => KnownSupport(row) ?? walks.Support(row).Value),
            .. propositions.Select(row => walks.Plausibility(row).Value),
        ];
        return new KnownCase(
            evidence,
            rows,
            results,
            shape.HasAllPaths ? $"{source}, with a walk of each path," : source
        );

        double? KnownSupport(Proposition row) =>
            row is VertexPath path && !shape.HasAllPaths ? supportOfChosen(path) : null;
    }
}
