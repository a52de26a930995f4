using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text.Json.Nodes;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;
using Precalc.Solver;
using Precalc.Solver.Reliability;
using Precalc.Solver.Work;
using Precalc.Tests.Support;
using Precalc.Vectors;

namespace Precalc.Tests.Solver.Reliability;

/// <summary>
/// The solver's two sums over one network, against the recurrences that the classic algorithm has judged.
/// </summary>
public class NetworkSumTests
{
    public static TheoryData<MassKind> Kinds =>
        [.. Enum.GetValues<MassKind>().Except([MassKind.ZerosAndOnes, MassKind.Halves])];

    private static WorkBudget Budget => new(new SolverOptions(), CancellationToken.None);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_exact_sum_agrees_with_the_recurrences(MassKind kind)
    {
        Evidence evidence = Samples.Random(17, kind, seed: 3);
        var expected = new GraphFormulas<WideDouble>(new Masses<WideDouble>(evidence, WideDouble.From));

        Answer answer = Dempster.Solve(evidence);

        Near.Equal(expected.Conflict().ToDouble(), answer.Conflict.Value);
        Near.Equal(expected.Normalizer().ToDouble(), answer.Normalizer.Value);
    }

    /// <summary>Vector512 also runs, slowly, where the machine lacks it.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Both_vector_widths_give_the_same_sum(bool open)
    {
        var sum = ExactCutSum.Prepare(NetworkOfWholeGraph(Samples.Random(19, MassKind.HighDoubts, 1)));

        double? native = sum.Sum<NativeWidth, Vector<double>>(open, Budget);
        double? wide = sum.Sum<Width512, Vector512<double>>(open, Budget);

        Near.Equal(native.Value, wide.Value);
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void The_exact_sum_runs_on_narrower_machines(string switchedOff)
    {
        JsonNode json = Tool.Spawn(
            switchedOff,
            "0",
            "eval",
            Checkout.CaseFile("hard-24"),
            "--top",
            "0",
            "--format",
            "json"
        ).Json;

        Near.Equal((double)Checkout.Case("hard-24").Known["conflict"], (double)json["conflict"], 1e-11);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_pruned_walk_bounds_the_exact_sum_at_every_threshold(MassKind kind)
    {
        const int N = 16;
        Evidence evidence = Samples.Random(N, kind, seed: 5);
        var masses = new Masses<Real>(evidence, Real.From);
        var exact = new SegmentSums<Real>(
            masses,
            new(masses, WalkDirection.Forward),
            new(masses, WalkDirection.Backward)
        );
        Network<Real> network = NetworkOfWholeGraph(evidence);
        BlockedOpen<Real> direct = BlockedOpen.OfEdge<Real>(evidence[MassId.Doubt(1, N)]).And(network.Direct);
        foreach (double threshold in new[] { 1, 1e-2, 1e-5, 1e-9, 1e-30, 0 })
        {
            var walk = new PrunedWalk<Real>(network, new Real(threshold), maxSteps: long.MaxValue, Budget);

            (BlockedOpen<Real> most, BlockedOpen<Real> least) = walk.Run().Beside(direct);

            AssertBetween(exact.Cut(1, N), least.Blocked, most.Blocked);
            AssertBetween(exact.Reach(1, N), most.Open, least.Open);
        }
    }

    private static Network<Real> NetworkOfWholeGraph(Evidence evidence) =>
        NetworkBuilder.Build<Real>(DoubtGraph.Of(evidence), [1, evidence.VertexCount]);

    private static void AssertBetween(Real value, Real low, Real high) =>
        Assert.InRange(value.Value, low.Value * (1 - 1e-13), high.Value * (1 + 1e-13));
}
