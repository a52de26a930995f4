using Precalc.Solver;
using Precalc.Solver.Search;
using Precalc.Tests.Support;
using Precalc.Vectors;

namespace Precalc.Tests.Solver.Search;

public class BestPathTests
{
    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.HighDoubts)]
    [InlineData(MassKind.MixedDoubts)]
    [InlineData(MassKind.Sparse)]
    [InlineData(MassKind.ZerosAndOnes)]
    [InlineData(MassKind.Halves)]
    public void The_search_finds_what_enumeration_does(MassKind kind)
    {
        IEnumerable<Evidence> cases = Enumerable
            .Range(0, 36)
            .Select(seed => Samples.Random(1 + (seed % 12), kind, seed));
        foreach (Evidence evidence in cases.Where(evidence => !Samples.IsTotalConflict(evidence)))
        {
            Belief[] all = [.. Dempster.Solve(evidence, new() { AllPaths = true }).AllPaths];
            foreach (RankBy by in Enum.GetValues<RankBy>())
            {
                IEnumerable<Belief> expected = Ranking.Sorted(all, by).Take(20);

                Answer found = Algorithms.SolveAsLarge(evidence, new() { Top = 20, By = by });

                Assert.Equal(
                    expected.Select(belief => belief.Proposition),
                    found.Best.Select(belief => belief.Proposition)
                );
                Assert.Equal(found.Best.Count, found.ProvenRanks);
            }
        }
    }

    [Fact]
    public void Every_form_of_the_tie_rule_gives_one_order()
    {
        VertexPath[] paths = [.. TieRule.AllPathsInOrder(3)];

        Assert.Equal(["1,2,3", "1,2", "1,3", "1", "2,3", "2", "3", "none"], paths.Select(path => $"{path}"));
        foreach ((VertexPath leader, VertexPath follower) in paths.Zip(paths.Skip(1)))
        {
            Assert.True(TieRule.Compare(leader, follower) < 0);
            Assert.True(TiedRows.Leads(leader.Index, follower.Index));
            Assert.False(TiedRows.Leads(follower.Index, leader.Index));
        }
    }

    [Fact]
    public void A_tie_that_rounding_hides_is_broken_by_the_rule()
    {
        // 1,2,3 has 0.9 · 0.8, and 1,3 has 1 − 0.28.
        var evidence = Evidence.Create([1, 0, 1], [0.1, 0.28, 0.2]);

        Answer answer = Algorithms.SolveAsLarge(evidence, new() { Top = 1, By = RankBy.Plausibility });

        Assert.Equal(VertexPath.Of(1, 2, 3), answer.Best[0].Proposition);
    }

    [Fact]
    public void Thirty_vertices_have_ten_proven_best_paths()
    {
        Answer answer = Dempster.Solve(Samples.Random(30, MassKind.Uniform, 1), new() { Top = 10 });

        Assert.Equal(10, answer.ProvenRanks);
    }

    [Fact]
    public void A_search_that_cannot_end_names_its_unproven_ranks()
    {
        Evidence evidence = Samples.FromEachMass(60, _ => 0.5);

        Tool run = Tool.Eval(Samples.ToJson(evidence), "--top 2 --time-limit 0.5");

        Assert.Contains("ranks 1 to 2 are unproven", run.Error);
        Assert.Contains("(rank unproven)", run.Output);
    }

    [Fact]
    public void Too_many_paths_are_refused()
    {
        Evidence evidence = Samples.Banded(1000, 1, seed: 1);

        Assert.Throws<LimitExceededException>(() => Dempster.Solve(evidence, new() { Top = 5000 }));
    }
}
