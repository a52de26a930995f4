using Precalc.Generated;
using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Tabulating;

/// <summary>Evaluators of all paths, at the sizes where those come from loops and codelets.</summary>
public class TableTests
{
    public static TheoryData<MassKind> Kinds => [.. Enum.GetValues<MassKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_row_agrees_with_a_walk_of_its_path(MassKind kind)
    {
        const int N = 11;
        Evidence evidence = Enumerable
            .Range(0, 100)
            .Select(seed => Samples.Random(N, kind, seed))
            .First(sample => !Samples.IsTotalConflict(sample));
        var walked = new GraphFormulas<WideDouble>(new Masses<WideDouble>(evidence, WideDouble.From));
        WideDouble normalizer = walked.Normalizer();

        Evaluation single = Graph11.Evaluator.Evaluate(evidence);
        double[] inBatch = BatchResults.Of(Graph11.Evaluator, [.. Enumerable.Repeat(evidence, 9)]).OfLastScenario();

        foreach (VertexPath path in Samples.AllPaths(N))
        {
            double support = (walked.Support(path) / normalizer).ToDouble();
            double plausibility = (walked.Plausibility(path) / normalizer).ToDouble();
            AssertNear(support, single.Support[path.Index]);
            AssertNear(plausibility, single.Plausibility[path.Index]);
            AssertNear(support, inBatch[2 + path.Index]);
            AssertNear(plausibility, inBatch[2 + (1 << N) + path.Index]);
        }
    }

    /// <summary>The unnormalised support of this path is near 1e-400, and Z near 1e-175.</summary>
    [Fact]
    public void A_normalised_value_is_not_lost_where_the_unnormalised_one_would_be()
    {
        const int N = 12;
        var path = VertexPath.Of(1, 2, 3);
        Evidence nearlyCertain = Samples.FromEachMass(N, _ => 1 - Math.ScaleB(1, -53));
        Evidence evidence = Samples.With(nearlyCertain, MassId.Doubt(3, 12), 1e-225);
        evidence = Samples.With(evidence, MassId.Credibility(12), 0.5);
        var walked = new GraphFormulas<WideDouble>(new Masses<WideDouble>(evidence, WideDouble.From));

        double support = Graph12.Evaluator.Evaluate(evidence).Of(path).Support;

        Assert.Equal(0, walked.Support(path).ToDouble());
        Assert.True(support > 0);
        Near.Equal((walked.Support(path) / walked.Normalizer()).ToDouble(), support);
    }

    [Fact]
    public void Fixed_masses_fold_into_the_table()
    {
        const int N = 13;
        Evidence evidence = Samples.Random(N, MassKind.FewZerosAndOnes, seed: 3);
        Dictionary<MassId, double> known = MassId
            .All(N)
            .Where(mass => evidence[mass] is 0 or 1 || mass.From == 2)
            .ToDictionary(mass => mass, mass => evidence[mass]);
        var request = new GenerationRequest(new EvaluatorShape(N, allPaths: true, fixedMasses: known));
        Answer expected = Dempster.Solve(evidence, new Query { AllPaths = true });

        Evaluation actual = Algorithms.GenerateAndLoad(request).Evaluate(evidence);

        foreach (Belief belief in expected.AllPaths)
        {
            Near.Equal(belief.Support.Value, actual.Of(belief.Proposition).Support);
            Near.Equal(belief.Plausibility.Value, actual.Of(belief.Proposition).Plausibility);
        }
    }

    [Fact]
    public void Nothing_is_allocated_after_the_first_call()
    {
        Evidence evidence = Samples.Random(16, MassKind.Uniform, seed: 1);
        double[] q = evidence.FlattenDoubts();
        Graph16.BestPath(evidence.Credibilities, q);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Graph16.BestPath(evidence.Credibilities, q);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    /// <summary>A subnormal double has fewer digits.</summary>
    private static void AssertNear(double expected, double actual) =>
        Assert.Equal(expected, actual, (1e-12 * expected) + 1e-305);
}
