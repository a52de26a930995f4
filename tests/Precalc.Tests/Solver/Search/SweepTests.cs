using Precalc.Recurrences.Graphs;
using Precalc.Solver;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Search;
using Precalc.Solver.Work;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Search;

/// <summary>The sweep and the search for the best paths by support, each by itself and on long evidence.</summary>
public class SweepTests
{
    private const int Ranks = 7;

    public static TheoryData<MassKind> Kinds => [.. Enum.GetValues<MassKind>()];

    private static WorkBudget Budget => new(new SolverOptions(), CancellationToken.None);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_sweep_finds_what_the_table_of_all_paths_does(MassKind kind)
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            Evidence inWindow = Support.Windows.Within(1 + (seed % 5), Samples.Random(14, kind, seed));
            Evidence withOutliers = Support.Windows.Within(
                1 + (seed % 3),
                Samples.Random(14, kind, seed),
                outliers: [4 + (seed % 4), 11]
            );
            AssertAsInTable(inWindow, BySweep);
            AssertAsInTable(withOutliers, BySweep);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void So_does_the_search(MassKind kind)
    {
        foreach (int seed in Enumerable.Range(0, 24))
        {
            AssertAsInTable(Samples.Random(1 + (seed % 12), kind, seed), BySearch);
        }
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void Flat_evidence_has_its_ties_broken_by_the_rule(double mass)
    {
        foreach (int width in Enumerable.Range(1, 5))
        {
            AssertAsInTable(Support.Windows.Within(width, Samples.FromEachMass(15, _ => mass)), BySweep);
        }
    }

    [Fact]
    public void Weights_too_far_apart_for_a_double_are_still_told_apart()
    {
        // Each vertex that fires costs a factor of about 1e-200.
        var random = new Random(1);
        Evidence evidence = Support.Windows.Within(
            width: 3,
            Samples.FromEachMass(12, mass => mass.IsDoubt ? random.NextDouble() : 1e-200 * random.NextDouble())
        );
        var graph = DoubtGraph.Of(evidence);
        var beliefs = new PathBeliefs(graph);
        IEnumerable<VertexPath> expected = Samples
            .AllPaths(12)
            .OrderByDescending(path => beliefs.Support(path, Budget).Low.Log)
            .Take(100);

        BestPaths found = BestBySupport.Run(graph, beliefs, count: 100, Budget);

        Assert.Equal(expected, found.Paths.Select(entry => entry.Path));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(250)]
    public void Long_evidence_has_proven_ranks_whose_supports_are_those_of_the_chain(int spacingOfOutliers)
    {
        Evidence banded = Samples.Banded(3000, width: 3, seed: 1);
        Evidence evidence = spacingOfOutliers == 0 ? banded : WithOutliers(banded, spacingOfOutliers, reach: 100);

        Answer answer = Dempster.Solve(evidence, new() { Top = 5 });
        Answer chosen = Dempster.Solve(evidence, new() { Chosen = [.. answer.Best.Select(best => best.Proposition)] });

        Assert.Equal(5, answer.ProvenRanks);
        Assert.True(answer.MeetsTolerance);
        Assert.All(chosen.Chosen.Zip(answer.Best), pair =>
            Assert.Equal(pair.First.Support.Log, pair.Second.Support.Log, 1e-9)
        );
        Assert.Equal(answer.Best[0].Proposition, Dempster.Solve(evidence, new() { Top = 1 }).Best[0].Proposition);
    }

    [Fact]
    public void With_no_time_the_first_path_is_the_same_however_many_are_asked_for()
    {
        Evidence evidence = Samples.Banded(1000, width: 3, seed: 1);
        var options = new SolverOptions { TimeLimit = TimeSpan.Zero };

        Answer one = Dempster.Solve(evidence, new() { Top = 1 }, options);
        Answer five = Dempster.Solve(evidence, new() { Top = 5 }, options);

        Assert.Equal(one.Best[0].Proposition, five.Best[0].Proposition);
        Assert.Equal(5, five.Best.DistinctBy(best => best.Proposition).Count());
        Assert.Equal(0, five.ProvenRanks);
    }

    [Fact]
    public void That_also_holds_where_few_paths_have_any_support()
    {
        var random = new Random(1);
        Evidence evidence = Samples.FromEachMass(30, mass =>
            mass.IsDoubt ? random.NextDouble() : (mass.From % 10 == 5 ? 0.5 : 1)
        );
        var options = new SolverOptions { TimeLimit = TimeSpan.Zero };

        Answer one = Dempster.Solve(evidence, new() { Top = 1 }, options);
        Answer twenty = Dempster.Solve(evidence, new() { Top = 20 }, options);

        Assert.Equal(one.Best[0].Proposition, twenty.Best[0].Proposition);
        Assert.Equal(20, twenty.Best.DistinctBy(best => best.Proposition).Count());
    }

    [Fact]
    public void More_paths_than_the_sweep_gives_come_from_the_search()
    {
        Evidence evidence = Samples.Banded(16, width: 3, seed: 1);
        Answer table = Dempster.Solve(evidence, new() { AllPaths = true });

        Answer many = Algorithms.SolveAsLarge(evidence, new() { Top = 1001 });

        Assert.Equal(
            Ranking.Sorted(table.AllPaths, RankBy.Support).Take(1001).Select(path => path.Proposition),
            many.Best.Select(path => path.Proposition)
        );
    }

    [Fact]
    public void Cancelling_stops_the_sweep()
    {
        var sweep = new SupportSweep(DoubtGraph.Of(Samples.Banded(1000, width: 3, seed: 1)));
        var budget = new WorkBudget(new SolverOptions(), new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => sweep.TryBest(Ranks, budget));
    }

    [Fact]
    public void Dense_evidence_is_left_to_the_search()
    {
        var sweep = new SupportSweep(DoubtGraph.Of(Samples.Banded(200, width: 30, seed: 1)));

        Assert.Null(sweep.TryBest(Ranks, Budget));
    }

    private static List<ValuedPath> BySweep(DoubtGraph graph) =>
        Ranking.Sorted(new SupportSweep(graph).TryBest(Ranks, Budget), new PathBeliefs(graph).Plausibility);

    private static List<ValuedPath> BySearch(DoubtGraph graph) =>
        new SupportSearch(graph, new PathBeliefs(graph), Ranks).Run(guess: null, Budget).Paths;

    private static void AssertAsInTable(Evidence evidence, Func<DoubtGraph, List<ValuedPath>> find)
    {
        if (Samples.IsTotalConflict(evidence))
        {
            return;
        }

        Answer table = Dempster.Solve(evidence, new() { AllPaths = true }, new() { Normalize = false });
        Belief[] expected =
        [
            .. Ranking.Sorted(table.AllPaths, RankBy.Support).Take(Ranks).Where(path => path.Support.Value > 0),
        ];

        ValuedPath[] found = [.. find(DoubtGraph.Of(evidence)).Take(Ranks).Where(path => !path.Value.IsZero)];

        Assert.Equal(expected.Select(path => path.Proposition), found.Select(path => path.Path));
        Assert.All(expected.Zip(found), pair => Near.Within(pair.First.Support.Value, new Estimate(pair.Second.Value)));
    }

    /// <summary>Gives a vertex now and then long doubts, both ways.</summary>
    private static Evidence WithOutliers(Evidence banded, int spacing, int reach)
    {
        var random = new Random(1);
        IEnumerable<Edge> longDoubts =
            from outlier in Enumerable.Range(1, (banded.VertexCount / spacing) - 1).Select(index => index * spacing)
            from other in Enumerable.Range(outlier - reach, 2 * reach)
            where Math.Abs(other - outlier) > 3
            select new Edge(Math.Min(other, outlier), Math.Max(other, outlier), random.NextDouble());
        return Evidence.FromEdges(banded.Credibilities, [.. banded.Edges, .. longDoubts]);
    }
}
