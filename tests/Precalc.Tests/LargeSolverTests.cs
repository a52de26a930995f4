using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text.Json.Nodes;

namespace Precalc.Tests;

public class LargeSolverTests
{
    public static TheoryData<string> Kinds =>
        [
            "uniform",
            "low doubts",
            "high doubts",
            "mixed doubts",
            "few zeros and ones",
            "sparse",
            "conflict near 0",
            "conflict near 1",
            "all scales",
        ];

    [Theory]
    [InlineData("hard-24")]
    [InlineData("hard-32")]
    [InlineData("hard-36")]
    public void Hard_cases_are_exact(string name)
    {
        (Evidence evidence, JsonNode known) = Samples.Case(name);

        Answer answer = Dempster.Solve(evidence, options: new() { TimeLimit = TimeSpan.MaxValue });

        Assert.True(answer.Normalizer.IsExact);
        Samples.AssertClose((double)known["conflict"], answer.Conflict.Value, 1e-11);
        Samples.AssertClose((double)known["logNormalizer"], answer.Normalizer.Log, 1e-11);
    }

    [Fact]
    public void Two_hundred_dense_vertices_are_bounded_to_the_tolerance()
    {
        (Evidence evidence, JsonNode known) = Samples.Case("dense-200");

        Estimate z = Dempster.Solve(evidence, options: new() { TimeLimit = TimeSpan.MaxValue }).Normalizer;

        Assert.False(z.IsExact);
        Assert.InRange(z.LogHigh - z.LogLow, 0, 1e-9);
        Assert.True(
            z.LogLow <= (double)known["logNormalizerBounds"][1] + 1e-12
                && z.LogHigh >= (double)known["logNormalizerBounds"][0] - 1e-12
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_kernel_agrees_with_the_generic_recurrences(string kind)
    {
        Evidence evidence = Samples.Random(17, kind, seed: 3);
        var generic = new Recurrences<Scaled>(new Masses<Scaled>(evidence, Scaled.From));

        Answer answer = Dempster.Solve(evidence);

        Samples.AssertClose(generic.Conflict().ToDouble(), answer.Conflict.Value);
        Samples.AssertClose(generic.Normalizer().ToDouble(), answer.Normalizer.Value);
    }

    /// <summary>Vector512 also runs, slowly, where the machine lacks it.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Both_vector_widths_give_the_same_sum(bool open)
    {
        var kernel = new SplitKernel(
            new Network<Real>(new DoubtGraph(Samples.Random(19, "high doubts", 1)), [1, 19], without: 0)
        );
        var effort = new Effort(new(), default);

        Samples.AssertClose(
            kernel.Sum<NativeSimd, Vector<double>>(open, effort),
            kernel.Sum<WideSimd, Vector512<double>>(open, effort)
        );
    }

    [Fact]
    public void Results_do_not_depend_on_the_threads()
    {
        Evidence[] cases = [Samples.Random(29, "high doubts", 1), Samples.Random(60, "uniform", 1)];
        double[] Run(int threads) =>
            [
                .. cases.Select(evidence =>
                    Dempster.Solve(evidence, options: new() { Threads = threads }).Normalizer.Value
                ),
            ];

        Assert.Equal(Run(1), Run(5));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void The_kernel_runs_on_narrower_machines(string switchedOff)
    {
        JsonNode json = Tool.Spawn(
            switchedOff,
            "0",
            "eval",
            Path.Combine(Samples.Root, "tests", "Precalc.Tests", "Cases", "hard-24.json"),
            "--top",
            "0",
            "--format",
            "json"
        ).Json;

        Samples.AssertClose((double)Samples.Case("hard-24").Known["conflict"], (double)json["conflict"], 1e-11);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_pruned_walk_brackets_the_exact_sum_at_every_threshold(string kind)
    {
        Evidence evidence = Samples.Random(16, kind, seed: 5);
        var masses = new Masses<Real>(evidence, Real.From);
        var exact = new Segments<Real>(masses, new(masses, forward: true), new(masses, forward: false));
        var network = new Network<Real>(new DoubtGraph(evidence), [1, 16], without: 0);
        var edge = Barrier<Real>.Of(evidence[MassId.Doubt(1, 16)]).And(network.Direct);
        foreach (double threshold in new[] { 1, 1e-2, 1e-5, 1e-9, 1e-30, 0 })
        {
            (Barrier<Real> most, Barrier<Real> least) = new PrunedWalk<Real>(
                network,
                new(threshold),
                long.MaxValue,
                new Effort(new(), default)
            ).Run();

            Assert.InRange(
                exact.Cut(1, 16).Value,
                edge.And(least).Blocked.Value * (1 - 1e-13),
                edge.And(most).Blocked.Value * (1 + 1e-13)
            );
            Assert.InRange(
                exact.Reach(1, 16).Value,
                edge.And(most).Open.Value * (1 - 1e-13),
                edge.And(least).Open.Value * (1 + 1e-13)
            );
        }
    }

    [Theory]
    [InlineData("uniform")]
    [InlineData("low doubts")]
    [InlineData("high doubts")]
    [InlineData("mixed doubts")]
    [InlineData("few zeros and ones")]
    public void Bounds_contain_the_exact_values_at_loose_and_tight_tolerances(string kind)
    {
        const int N = 26;
        Evidence small = Samples.Random(N, kind, seed: 7);
        Belief best = Dempster.Solve(small, new() { Top = 1, By = RankBy.Plausibility }).Best[0];
        var query = new Query
        {
            Chosen = [best.Proposition, VertexPath.Of(1, N), PathPattern.Of([9])],
            Vertices = true,
        };
        Answer exact = Dempster.Solve(small, query, new() { Tolerance = 0 });
        foreach (double tolerance in new[] { 0.5, 1e-2, 1e-5 })
        {
            Answer bounded = Dempster.Solve(small, query, new() { Tolerance = tolerance, TriesExact = false });

            Assert.True(bounded.MeetsTolerance && exact.Normalizer.IsExact);
            Assert.False(tolerance == 0.5 && bounded.Normalizer.IsExact, "Nothing was pruned.");
            Samples.AssertContains(exact.Conflict.Value, bounded.Conflict);
            Samples.AssertContains(exact.Normalizer.Value, bounded.Normalizer);
            foreach (
                (Belief expected, Belief actual) in exact
                    .Chosen.Concat(exact.Vertices)
                    .Zip(bounded.Chosen.Concat(bounded.Vertices))
            )
            {
                Samples.AssertContains(expected.Support.Value, actual.Support);
                Samples.AssertContains(expected.Plausibility.Value, actual.Plausibility);
            }
        }
    }

    [Fact]
    public void Without_time_the_bounds_are_wide_and_still_hold()
    {
        (Evidence evidence, JsonNode known) = Samples.Case("hard-36");

        Answer answer = Dempster.Solve(
            evidence,
            new()
            {
                Top = 2,
                Vertices = true,
                Chosen = [PathPattern.Of([1], [2])],
            },
            new() { TimeLimit = TimeSpan.Zero }
        );

        Assert.False(answer.MeetsTolerance);
        Assert.Equal((2, 36), (answer.Best.Count, answer.Vertices.Count));
        Assert.InRange((double)known["conflict"], answer.Conflict.Low, answer.Conflict.High);
    }

    [Fact]
    public void A_hundred_thousand_vertices_do_not_underflow()
    {
        // Certain vertices leave one path, so Z is the product of 1 − q along it.
        const int N = 100_000;
        var evidence = Evidence.FromEdges(
            [.. Enumerable.Repeat(1.0, N)],
            Enumerable.Range(1, N - 1).Select(a => new Edge(a, a + 1, 0.75)).Append(new Edge(1, N, 0.5))
        );

        Answer answer = Dempster.Solve(evidence, new() { Top = 1 }, new() { Normalize = false });

        Assert.Equal(0, answer.Normalizer.Value);
        Samples.AssertClose((N - 1) * Math.Log(0.25), answer.Normalizer.Log);
        Samples.AssertClose((N - 1) * Math.Log(0.25), answer.Best[0].Support.Log);
    }

    [Fact]
    public void One_segment_does_not_underflow()
    {
        // Only the steps between neighbours are possible, and only the ends fire.
        const int N = 30;
        double doubt = Math.BitDecrement(1);
        var evidence = Evidence.Create(
            [1, .. new double[N - 2], 1],
            [.. MassId.All(N).Skip(N).Select(mass => mass.To == mass.From + 1 ? doubt : 1)]
        );

        Samples.AssertClose((N - 1) * Math.Log(1 - doubt), Dempster.Solve(evidence).Normalizer.Log);
    }

    [Theory]
    [InlineData(1, 0.9)]
    [InlineData(1e-12, 1e-12)]
    public void A_wall_or_tiny_doubts_leave_the_sums_exact(double intoTheLastTwo, double otherwise)
    {
        const int N = 30;
        var evidence = Evidence.Create(
            [.. Enumerable.Repeat(0.1, N)],
            [
                .. MassId
                    .All(N)
                    .Skip(N)
                    .Select(mass => mass.From < N - 1 && mass.To >= N - 1 ? intoTheLastTwo : otherwise),
            ]
        );

        Answer answer = Dempster.Solve(evidence);

        Assert.True(answer.Conflict.IsExact && answer.Normalizer.IsExact);
        Samples.AssertClose(1, answer.Conflict.Value + answer.Normalizer.Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Small_graphs_rank_values_that_underflow(bool rational)
    {
        // Spt*(1) = p_1·(1 − p_2)·q, which is 1e-400, and Spt*(1,2) = p_1·p_2·(1 − q), which is 1e-500.
        Answer answer = Dempster.Solve(
            Evidence.Create([1e-200, 1e-300], [1e-200]),
            new() { Top = 1 },
            new() { Rational = rational, Evaluator = Graph2.Evaluator }
        );

        Assert.Equal(VertexPath.Of(1), answer.Best[0].Proposition);
        Samples.AssertClose(-400 * Math.Log(10), answer.Best[0].Support.Log);
    }

    [Fact]
    public void A_long_band_agrees_with_the_generic_recurrences()
    {
        Evidence evidence = Samples.Banded(60, 4, seed: 1);
        var generic = new Recurrences<Real>(new Masses<Real>(evidence, Real.From));

        Answer answer = Dempster.Solve(
            evidence,
            new()
            {
                Top = 1,
                Vertices = true,
                Chosen = [PathPattern.Of([5, 50], [30])],
            },
            new() { Normalize = false }
        );

        Samples.AssertClose(generic.Normalizer().Value, answer.Normalizer.Value);
        foreach (
            Belief belief in answer
                .Best.Concat(answer.Chosen)
                .Concat(answer.Vertices.Where((_, index) => index % 9 == 0))
        )
        {
            Samples.AssertContains(generic.Support(belief.Proposition).Value, belief.Support);
            Samples.AssertContains(generic.Plausibility(belief.Proposition).Value, belief.Plausibility);
        }
    }

    [Fact]
    public void Cancelling_stops_the_work()
    {
        using var source = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() =>
            Dempster.Solve(
                Samples.Random(40, "high doubts", 1),
                null,
                new() { Progress = new Canceller(source) },
                source.Token
            )
        );
    }

    [Theory]
    [InlineData("uniform", 50)]
    [InlineData("few zeros and ones", 30)]
    [InlineData("conflict near 0", 14)]
    public void Appending_gives_the_results_of_each_prefix(string kind, int n)
    {
        Evidence evidence = Samples.Random(n, kind, seed: 2);
        var solver = new IncrementalSolver();
        for (int b = 1; b <= n; b++)
        {
            solver.Append(
                evidence.Credibilities[b - 1],
                evidence.Edges.ToArray().Where(edge => edge.To == b).Select(edge => (edge.From, edge.Doubt))
            );
            if (b % 7 == 1 || b == n)
            {
                var prefix = Evidence.FromEdges(
                    evidence.Credibilities[..b],
                    evidence.Edges.ToArray().Where(edge => edge.To <= b)
                );
                Answer whole = Dempster.Solve(
                    prefix,
                    new() { Top = 1, By = RankBy.Plausibility },
                    new() { Tolerance = 1e-11 }
                );
                Samples.AssertClose(whole.Conflict.Value, solver.Conflict.Value, 1e-9);
                Samples.AssertClose(whole.Normalizer.Value, solver.Normalizer.Value, 1e-9);
                Samples.AssertClose(whole.Best[0].Plausibility.Value, solver.MostPlausible().Plausibility.Value, 1e-9);
            }
        }
    }

    [Fact]
    public void A_refused_vertex_changes_nothing()
    {
        var solver = new IncrementalSolver();
        solver.Append(1, []);

        Assert.Throws<TotalConflictException>(() => solver.Append(1, [(1, 1)]));
        Assert.Throws<InvalidInputException>(() => solver.Append(1, [(1, 0.5), (1, 0.5)]));
        Assert.Throws<InvalidInputException>(() => solver.Append(1, [(2, 0.5)]));
        solver.Append(0.5, [(1, 0.25)]);

        Assert.Equal(
            (2, 0.125, VertexPath.Of(1, 2)),
            (solver.VertexCount, solver.Conflict.Value, solver.MostPlausible().Path)
        );
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<string>
    {
        public void Report(string value) => source.Cancel();
    }
}
