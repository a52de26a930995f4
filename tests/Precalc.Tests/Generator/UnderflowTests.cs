using Precalc.Generated;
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
    public void A_full_expansion_refuses_such_a_normalizer_but_does_not_call_it_total_conflict()
    {
        const int N = 40;
        var impossible = MassId.All(N).Where(mass => mass.To - mass.From > 1).ToDictionary(mass => mass, _ => 1.0);
        var shape = new EvaluatorShape(N, allPaths: false, [VertexPath.Of(1)], impossible);
        Evaluator evaluator = Algorithms.GenerateAndLoad(new GenerationRequest(shape));
        Evidence clashing = Samples.FromEachMass(N, mass => mass.IsDoubt || mass.From is 3 or 30 ? 1 : 0.5);

        Assert.Throws<LimitExceededException>(() => evaluator.Evaluate(NoStepPossible(N)));
        Assert.Throws<TotalConflictException>(() => evaluator.Evaluate(clashing));
        Assert.Equal([double.Epsilon, 0], BatchResults.Of(evaluator, [NoStepPossible(N), clashing]).Normalizer);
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

    private static Evidence NoStepPossible(int n) => Samples.FromEachMass(n, mass => mass.IsDoubt ? 1 : NearlyCertain);
}
