using System.Collections.Concurrent;
using Precalc.Generator.Compilation;
using Precalc.Generator.Emission;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Splitting;

/// <summary>Evaluators of the conflict alone, at the sizes where it comes from loops and codelets.</summary>
public class SplitTests
{
    private static readonly ConcurrentDictionary<int, Lazy<Evaluator>> Evaluators = [];

    [Theory]
    [InlineData(9)]
    [InlineData(14)]
    [InlineData(19)]
    public void Single_calls_and_batches_agree_with_the_solver(int n)
    {
        Evidence[] scenarios =
        [
            .. from kind in Enum.GetValues<MassKind>()
            from seed in Enumerable.Range(0, 3)
            let evidence = Samples.Random(n, kind, seed)
            where !Samples.IsTotalConflict(evidence)
            select evidence,
        ];
        Evaluator evaluator = ConflictOf(n);

        var batch = BatchResults.Of(evaluator, scenarios);

        foreach ((int scenario, Evidence evidence) in scenarios.Index())
        {
            Answer expected = Dempster.Solve(evidence, new Query(), new SolverOptions { Tolerance = 0 });
            Near.Equal(expected.Conflict.Value, evaluator.Conflict(evidence.Credibilities, evidence.FlattenDoubts()));
            Near.Equal(expected.Normalizer.Value, evaluator.Evaluate(evidence).Totals.Normalizer);
            Near.Equal(expected.Conflict.Value, batch.Conflict[scenario]);
            Near.Equal(expected.Normalizer.Value, batch.Normalizer[scenario]);
        }
    }

    /// <summary>
    /// The first vertex and the last are certain, and nothing is doubted within a half. So a path is consistent if any
    /// edge across the middle is open and no other vertex fires, as none can here.
    /// </summary>
    [Theory]
    [InlineData(14)]
    [InlineData(26)]
    public void Consistent_halves_that_are_barely_joined_keep_their_digits(int n)
    {
        int left = SplitPlan.For(n, VectorForm.OfOneScenario[0]).Left;
        double open = Math.ScaleB(1, -53);
        Evidence evidence = Samples.FromEachMass(n, mass => mass.IsDoubt ? Doubt(mass) : Credibility(mass.From));

        Totals totals = ConflictOf(n).Evaluate(evidence).Totals;

        // 1 − (1 − open)^edges, to 1e-14.
        Near.Equal(left * (n - left) * open, totals.Normalizer);

        double Doubt(MassId edge) => edge.From <= left && edge.To > left ? 1 - open : 0;
        double Credibility(int vertex) => vertex == 1 || vertex == n ? 1 : 0;
    }

    [Fact]
    public void Underflow_is_not_total_conflict()
    {
        // At most one vertex may fire, and each fails to with the probability 2^-53.
        Evidence evidence = Samples.FromEachMass(26, mass => mass.IsDoubt ? 1 : 1 - Math.ScaleB(1, -53));

        Totals totals = ConflictOf(26).Evaluate(evidence).Totals;

        Assert.Equal(new Totals(Conflict: 1, Normalizer: double.Epsilon), totals);
    }

    [Fact]
    public void Total_conflict_is_found()
    {
        Evidence evidence = Samples.FromEachMass(26, mass => mass.IsDoubt || mass.From is 3 or 20 ? 1 : 0.5);

        Assert.Throws<TotalConflictException>(() => ConflictOf(26).Evaluate(evidence));
        Assert.Equal(0, BatchResults.Of(ConflictOf(26), [evidence]).Normalizer[0]);
    }

    [Theory]
    [InlineData(MassKind.HighDoubts)]
    [InlineData(MassKind.ConflictNearOne)]
    public void Any_number_of_threads_gives_the_same_bits(MassKind kind)
    {
        Evidence evidence = Samples.Random(26, kind, seed: 1);
        Totals alone = ConflictOf(26).Evaluate(evidence).Totals;

        foreach (int threads in new[] { 1, 2, 5 })
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
            Assert.Equal(alone, ConflictOf(26).InParallel(options).Evaluate(evidence).Totals);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(26)]
    public void A_cancelled_call_throws(int n)
    {
        Evidence evidence = Samples.Random(n, MassKind.Uniform, seed: 1);
        var options = new ParallelOptions { CancellationToken = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() =>
            ConflictOf(n).InParallel(options).Conflict(evidence.Credibilities, evidence.FlattenDoubts())
        );
    }

    [Theory]
    [InlineData(14)]
    [InlineData(26)]
    public void Nothing_is_allocated_after_the_first_call(int n)
    {
        Evidence evidence = Samples.Random(n, MassKind.ConflictNearOne, seed: 1);
        double[] q = evidence.FlattenDoubts();
        Evaluator evaluator = ConflictOf(n);
        evaluator.Normalizer(evidence.Credibilities, q);

        long before = GC.GetAllocatedBytesForCurrentThread();
        evaluator.Normalizer(evidence.Credibilities, q);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Fixed_masses_fold_into_the_codelets()
    {
        Evidence evidence = Samples.Random(18, MassKind.FewZerosAndOnes, seed: 2);
        Dictionary<MassId, double> known = MassId
            .All(18)
            .Where((_, i) => i % 9 == 0)
            .ToDictionary(mass => mass, mass => evidence[mass] is 0 or 1 ? 0.5 : evidence[mass]);
        Evidence agreeing = Samples.FromEachMass(18, mass => known.GetValueOrDefault(mass, evidence[mass]));
        Evidence differing = Samples.FromEachMass(18, mass => known.ContainsKey(mass) ? 0.25 : evidence[mass]);
        var shape = new EvaluatorShape(18, allPaths: false, fixedMasses: known);

        Evaluator evaluator = Algorithms.GenerateAndLoad(new GenerationRequest(shape));

        Assert.True(Planner.Plan(shape, hasGradient: false).Plan.IsSplit);
        Near.Equal(
            Dempster.Solve(agreeing, new Query(), new SolverOptions { Tolerance = 0 }).Conflict.Value,
            evaluator.Conflict(differing.Credibilities, differing.FlattenDoubts())
        );
    }

    [Fact]
    public void A_narrow_band_of_possible_steps_is_expanded_in_full()
    {
        var impossible = MassId.All(20).Where(mass => mass.To - mass.From > 3).ToDictionary(mass => mass, _ => 1.0);

        var shape = new EvaluatorShape(20, allPaths: false, fixedMasses: impossible);

        Assert.False(Planner.Plan(shape, hasGradient: false).Plan.IsSplit);
    }

    [Theory]
    [InlineData(36, false)]
    [InlineData(16, true)]
    [InlineData(24, true)]
    public void The_longest_sources_are_under_a_megabyte(int n, bool allPaths)
    {
        var request = new GenerationRequest(new EvaluatorShape(n, allPaths));

        Assert.InRange(SourceWriter.Write(request, EvaluatorCode.Expand(request)).Length, 1, 1_000_000);
    }

    [Theory]
    [InlineData("V256")]
    [InlineData("Vector128")]
    [InlineData("Table")]
    [InlineData("Runner")]
    [InlineData("Kernels")]
    [InlineData("Unsafe")]
    [InlineData("BestPath")]
    public void The_class_may_have_a_name_that_the_loops_use(string className)
    {
        var request = new GenerationRequest(new EvaluatorShape(8, allPaths: true), className: className);

        Assert.NotEmpty(
            Compiler
                .Compile(className, [("Source.cs", SourceWriter.Write(request, EvaluatorCode.Expand(request)))])
                .Assembly
        );
    }

    private static Evaluator ConflictOf(int n) =>
        Evaluators
            .GetOrAdd(
                n,
                new Lazy<Evaluator>(() =>
                    Algorithms.GenerateAndLoad(new GenerationRequest(new EvaluatorShape(n, allPaths: false)))
                )
            )
            .Value;
}
