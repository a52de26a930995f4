using Precalc.Generated;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator;

/// <summary>
/// Where every step is impossible, only single vertices are paths. If each vertex is nearly certain, Z is then about
/// n · 2^(−53 · (n − 1)), and by symmetry each has the support and the plausibility 1/n.
/// </summary>
public class UnderflowTests
{
    private static readonly double NearlyCertain = 1 - Math.ScaleB(1, -53);

    [Fact]
    public void All_paths_are_normalised_by_a_normalizer_that_no_double_holds()
    {
        const int N = 22;
        Evidence evidence = NoStepPossible(N);
        Evaluator evaluator = Algorithms.GenerateAndLoad(new GenerationRequest(new EvaluatorShape(N, allPaths: true)));

        Evaluation results = evaluator.Evaluate(evidence);
        int[] best = new int[1];
        evaluator.BestPathBatch(evidence.Credibilities, evidence.FlattenDoubts(), best, new double[1], new double[1]);

        Assert.Equal(new Totals(Conflict: 1, Normalizer: double.Epsilon), results.Totals);
        Assert.Equal(VertexPath.Of(1).Index, best[0]);
        foreach (VertexPath single in Enumerable.Range(1, N).Select(vertex => VertexPath.Of(vertex)))
        {
            Near.Equal(1.0 / N, results.Of(single).Support);
            Near.Equal(1.0 / N, results.Of(single).Plausibility);
        }
    }

    [Fact]
    public void So_are_chosen_paths_in_single_calls_and_in_batches()
    {
        const int N = 27;
        VertexPath[] paths = [VertexPath.Of(1), VertexPath.Of(14), VertexPath.Of(N)];
        Evaluator evaluator = Algorithms.GenerateAndLoad(
            new GenerationRequest(new EvaluatorShape(N, allPaths: false, paths))
        );

        Evaluation single = evaluator.Evaluate(NoStepPossible(N));
        var batch = BatchResults.Of(evaluator, [NoStepPossible(N), NoStepPossible(N)]);

        double[] values = [.. single.Support, .. single.Plausibility, .. batch.Support, .. batch.Plausibility];
        Assert.All(values, value => Near.Equal(1.0 / N, value));
    }

    [Fact]
    public void So_are_the_paths_and_the_patterns_of_a_full_expansion()
    {
        const int N = 30;
        Evaluator evaluator = Sparse(N, [VertexPath.Of(1), PathPattern.Of([2], [3])], hasGradient: false);

        Evaluation single = evaluator.Evaluate(NoStepPossible(N));
        var batch = BatchResults.Of(evaluator, [NoStepPossible(N)]);

        Assert.Equal(double.Epsilon, single.Totals.Normalizer);
        double[] values = [.. single.Support, .. single.Plausibility, .. batch.Support, .. batch.Plausibility];
        Assert.All(values, value => Near.Equal(1.0 / N, value));
    }

    /// <summary>
    /// With r the odds of each vertex, the plausibility of vertex 1 alone is r_1 / (1 + Σ r). Its derivative by p_2 is
    /// −r_1 · r_2² / (1 + Σ r)², to 1e-15.
    /// </summary>
    [Theory]
    [InlineData(22, false)]
    [InlineData(26, true)]
    public void So_are_gradients(int n, bool isSparse)
    {
        Evaluator evaluator = WithGradient(n, isSparse);
        double[] support = new double[MassId.Count(n)];
        double[] plausibility = new double[support.Length];

        evaluator.PathGradient(
            NoStepPossible(n).Credibilities,
            NoStepPossible(n).FlattenDoubts(),
            support,
            plausibility
        );

        Near.Equal(-Math.ScaleB(1, 53) / (n * n), plausibility[1]);
        Near.Equal(-Math.ScaleB(1, 53) / (n * n), support[1]);
    }

    /// <summary>Vertex 1 is certain and rules out all others. At any lower credibility, Z is far larger.</summary>
    [Fact]
    public void A_derivative_that_no_double_holds_is_refused()
    {
        const int N = 22;
        Evidence evidence = Samples.FromEachMass(N, mass => mass.From == 1 ? 1
            : mass.IsDoubt ? 0
            : NearlyCertain);
        Evaluator evaluator = WithGradient(N, isSparse: false);
        double[] support = new double[MassId.Count(N)];
        double[] plausibility = new double[support.Length];

        Assert.Throws<LimitExceededException>(() =>
            evaluator.PathGradient(evidence.Credibilities, evidence.FlattenDoubts(), support, plausibility)
        );
        evaluator.PathGradientBatch(
            evidence.Credibilities,
            evidence.FlattenDoubts(),
            new double[1],
            support,
            plausibility
        );

        Assert.All([.. support, .. plausibility], derivative => Assert.Equal(0, derivative));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(44)]
    public void A_normalizer_below_even_its_unit_is_refused_but_not_called_total_conflict(int n)
    {
        Evaluator evaluator = Sparse(n, [VertexPath.Of(1)], hasGradient: false);
        Evidence clashing = Samples.FromEachMass(n, mass => mass.IsDoubt || mass.From is 3 or 30 ? 1 : 0.5);

        Assert.Throws<LimitExceededException>(() => evaluator.Evaluate(NoStepPossible(n)));
        Assert.Throws<TotalConflictException>(() => evaluator.Evaluate(clashing));
        Assert.Equal([double.Epsilon, 0], BatchResults.Of(evaluator, [NoStepPossible(n), clashing]).Normalizer);
    }

    /// <summary>Z is near 1e-95 here, and the unnormalised support of the path near 1e-345.</summary>
    [Fact]
    public void A_small_graph_keeps_a_support_whose_unnormalised_value_would_be_lost()
    {
        var path = VertexPath.Of(1, 6, 7);
        Evidence evidence = Samples.With(Samples.FromEachMass(7, _ => NearlyCertain), MassId.Doubt(1, 7), 1e-250);
        evidence = Samples.With(evidence, MassId.Credibility(6), 1e-250);
        var exact = new Precalc.Recurrences.GraphFormulas<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));

        double support = Graph7.Evaluator.Evaluate(evidence).Of(path).Support;

        Assert.Equal(0, exact.Support(path).ToDouble());
        Assert.True(support > 0);
        Near.Equal(exact.Support(path).Over(exact.Normalizer()), support);
    }

    private static Evaluator WithGradient(int n, bool isSparse) =>
        isSparse
            ? Sparse(n, [VertexPath.Of(1)], hasGradient: true)
            : Plans.Load(
                new(n, allPaths: false, [VertexPath.Of(1)]),
                new() { Totals = TotalsWay.ShortLoops, Gradients = GradientWay.Loops }
            );

    /// <summary>No step may skip a vertex.</summary>
    private static Evaluator Sparse(int n, Proposition[] chosen, bool hasGradient)
    {
        var impossible = MassId.All(n).Where(mass => mass.To - mass.From > 1).ToDictionary(mass => mass, _ => 1.0);
        var shape = new EvaluatorShape(n, allPaths: false, chosen, impossible);
        return Algorithms.GenerateAndLoad(new GenerationRequest(shape, hasGradient: hasGradient));
    }

    private static Evidence NoStepPossible(int n) => Samples.FromEachMass(n, mass => mass.IsDoubt ? 1 : NearlyCertain);
}
