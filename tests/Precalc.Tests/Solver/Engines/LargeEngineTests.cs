using System.Text.Json.Nodes;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Engines;

public class LargeEngineTests
{
    private static readonly SolverOptions NoTimeLimit = new() { TimeLimit = TimeSpan.MaxValue };

    [Theory]
    [InlineData("hard-24")]
    [InlineData("hard-32")]
    [InlineData("hard-36")]
    public void Hard_cases_are_exact(string name)
    {
        (Evidence evidence, JsonNode known) = Checkout.Case(name);

        Answer answer = Dempster.Solve(evidence, options: NoTimeLimit);

        Assert.True(answer.Normalizer.IsExact);
        Near.Equal((double)known["conflict"], answer.Conflict.Value, 1e-11);
        Near.Equal((double)known["logNormalizer"], answer.Normalizer.Log, 1e-11);
    }

    [Fact]
    public void Two_hundred_dense_vertices_are_bounded_to_the_tolerance()
    {
        (Evidence evidence, JsonNode known) = Checkout.Case("dense-200");
        JsonNode knownBounds = known["logNormalizerBounds"];

        Estimate normalizer = Dempster.Solve(evidence, options: NoTimeLimit).Normalizer;

        Assert.False(normalizer.IsExact);
        Assert.InRange(normalizer.LogHigh - normalizer.LogLow, 0, 1e-9);
        Assert.True(normalizer.LogLow <= (double)knownBounds[1] + 1e-12, "The bounds lie above the known ones.");
        Assert.True(normalizer.LogHigh >= (double)knownBounds[0] - 1e-12, "The bounds lie below the known ones.");
    }

    [Fact]
    public void Results_do_not_depend_on_the_threads()
    {
        Evidence[] cases = [Samples.Random(29, MassKind.HighDoubts, 1), Samples.Random(60, MassKind.Uniform, 1)];

        Assert.Equal(Normalizers(threads: 1), Normalizers(threads: 5));

        double[] Normalizers(int threads) =>
            [
                .. cases.Select(evidence =>
                    Dempster.Solve(evidence, options: new() { Threads = threads }).Normalizer.Value
                ),
            ];
    }

    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.LowDoubts)]
    [InlineData(MassKind.HighDoubts)]
    [InlineData(MassKind.MixedDoubts)]
    [InlineData(MassKind.FewZerosAndOnes)]
    public void Bounds_contain_the_exact_values_at_loose_and_tight_tolerances(MassKind kind)
    {
        const int N = 26;
        const double Loosest = 0.5;
        Evidence evidence = Samples.Random(N, kind, seed: 7);
        Belief best = Dempster.Solve(evidence, new() { Top = 1, By = RankBy.Plausibility }).Best[0];
        var query = new Query
        {
            Chosen = [best.Proposition, VertexPath.Of(1, N), PathPattern.Of([9])],
            Vertices = true,
        };
        Answer exact = Dempster.Solve(evidence, query, new() { Tolerance = 0 });
        Assert.True(exact.Normalizer.IsExact);

        foreach (double tolerance in new[] { Loosest, 1e-2, 1e-5 })
        {
            Answer bounded = Dempster.Solve(evidence, query, new() { Tolerance = tolerance, TriesExact = false });

            Assert.True(bounded.MeetsTolerance);
            Assert.False(tolerance == Loosest && bounded.Normalizer.IsExact, "Nothing was pruned.");
            Near.Within(exact.Conflict.Value, bounded.Conflict);
            Near.Within(exact.Normalizer.Value, bounded.Normalizer);
            Near.BeliefsWithin(exact, bounded);
        }
    }

    [Fact]
    public void Without_time_the_bounds_are_wide_and_still_hold()
    {
        (Evidence evidence, JsonNode known) = Checkout.Case("hard-36");
        var query = new Query
        {
            Top = 2,
            Vertices = true,
            Chosen = [PathPattern.Of([1], [2])],
        };

        Answer answer = Dempster.Solve(evidence, query, new() { TimeLimit = TimeSpan.Zero });

        Assert.False(answer.MeetsTolerance);
        Assert.Equal((2, 36), (answer.Best.Count, answer.Vertices.Count));
        Assert.InRange((double)known["conflict"], answer.Conflict.Low, answer.Conflict.High);
    }

    [Fact]
    public void A_hundred_thousand_vertices_do_not_underflow()
    {
        // Certain vertices leave one path, so Z is the product of 1 − q along it.
        const int N = 100_000;
        IEnumerable<Edge> steps = Enumerable.Range(1, N - 1).Select(a => new Edge(a, a + 1, 0.75));
        var evidence = Evidence.FromEdges([.. Enumerable.Repeat(1.0, N)], steps.Append(new Edge(1, N, 0.5)));

        Answer answer = Dempster.Solve(evidence, new() { Top = 1 }, new() { Normalize = false });

        Assert.Equal(0, answer.Normalizer.Value);
        Near.Equal((N - 1) * Math.Log(0.25), answer.Normalizer.Log);
        Near.Equal((N - 1) * Math.Log(0.25), answer.Best[0].Support.Log);
    }

    [Fact]
    public void One_segment_does_not_underflow()
    {
        // Only the steps between neighbours are possible, and only the ends fire.
        const int N = 30;
        double doubt = Math.BitDecrement(1);
        Evidence evidence = Samples.FromEachMass(N, mass => mass switch
            {
                { IsDoubt: true } => mass.To == mass.From + 1 ? doubt : 1,
                { From: 1 or N } => 1,
                _ => 0,
            });

        Near.Equal((N - 1) * Math.Log(1 - doubt), Dempster.Solve(evidence).Normalizer.Log);
    }

    [Theory]
    [InlineData(1, 0.9)]
    [InlineData(1e-12, 1e-12)]
    public void A_wall_or_tiny_doubts_leave_the_sums_exact(double intoTheLastTwo, double otherwise)
    {
        const int N = 30;
        Evidence evidence = Samples.FromEachMass(N, mass => mass switch
            {
                { IsDoubt: false } => 0.1,
                { From: < N - 1, To: >= N - 1 } => intoTheLastTwo,
                _ => otherwise,
            });

        Answer answer = Dempster.Solve(evidence);

        Assert.True(answer.Conflict.IsExact);
        Assert.True(answer.Normalizer.IsExact);
        Near.Equal(1, answer.Conflict.Value + answer.Normalizer.Value);
    }

    [Fact]
    public void A_long_band_agrees_with_the_recurrences_for_small_graphs()
    {
        Evidence evidence = Samples.Banded(60, 4, seed: 1);
        IFormulas<Real> expected = Algorithms.RecurrencesInDoubles(evidence);
        var query = new Query
        {
            Top = 1,
            Vertices = true,
            Chosen = [PathPattern.Of([5, 50], [30])],
        };

        Answer answer = Dempster.Solve(evidence, query, new() { Normalize = false });

        Near.Equal(expected.Normalizer().Value, answer.Normalizer.Value);
        IEnumerable<Belief> someVertices = answer.Vertices.Where((_, index) => index % 9 == 0);
        foreach (Belief belief in answer.Best.Concat(answer.Chosen).Concat(someVertices))
        {
            Near.Within(expected.Support(belief.Proposition).Value, belief.Support);
            Near.Within(expected.Plausibility(belief.Proposition).Value, belief.Plausibility);
        }
    }

    [Fact]
    public void Cancelling_stops_the_work()
    {
        using var source = new CancellationTokenSource();
        Evidence evidence = Samples.Random(40, MassKind.HighDoubts, 1);
        var options = new SolverOptions { Progress = new CancelAtFirstReport(source) };

        Assert.Throws<OperationCanceledException>(() => Dempster.Solve(evidence, query: null, options, source.Token));
    }

    private sealed class CancelAtFirstReport(CancellationTokenSource source) : IProgress<string>
    {
        public void Report(string value) => source.Cancel();
    }
}
