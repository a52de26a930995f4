namespace Precalc.Tests;

public class BestPathTests
{
    [Theory]
    [InlineData("uniform")]
    [InlineData("high doubts")]
    [InlineData("mixed doubts")]
    [InlineData("sparse")]
    [InlineData("zeros and ones")]
    [InlineData("halves")]
    public void The_search_finds_what_enumeration_does(string kind)
    {
        for (int seed = 0; seed < 36; seed++)
        {
            Evidence evidence = Samples.Random(1 + (seed % 12), kind, seed);
            Belief[] all = Samples.IsTotalConflict(evidence)
                ? []
                : [.. Dempster.Solve(evidence, new() { AllPaths = true }).AllPaths];
            foreach (RankBy by in all.Length == 0 ? [] : Enum.GetValues<RankBy>())
            {
                Answer found = Samples.SolveAsLarge(evidence, new() { Top = 20, By = by });

                Assert.Equal(
                    Ranking.Sorted(all, by).Take(20).Select(belief => belief.Proposition),
                    found.Best.Select(belief => belief.Proposition)
                );
                Assert.Equal(found.Best.Count, found.ProvenRanks);
            }
        }
    }

    [Fact]
    public void A_tie_that_rounding_hides_is_broken_by_the_rule()
    {
        // 1,2,3 has 0.9 · 0.8, and 1,3 has 1 − 0.28.
        var evidence = Evidence.Create([1, 0, 1], [0.1, 0.28, 0.2]);

        Assert.Equal(
            VertexPath.Of(1, 2, 3),
            Samples.SolveAsLarge(evidence, new() { Top = 1, By = RankBy.Plausibility }).Best[0].Proposition
        );
    }

    [Fact]
    public void Thirty_vertices_have_ten_proven_best_paths() =>
        Assert.Equal(10, Dempster.Solve(Samples.Random(30, "uniform", 1), new() { Top = 10 }).ProvenRanks);

    [Fact]
    public void A_search_that_cannot_end_names_its_unproven_ranks()
    {
        Evidence evidence = Samples.Banded(3000, 3, seed: 1);

        Tool run = Tool.Eval(Samples.ToJson(evidence), "--top 2");

        Assert.Contains("ranks 1 to 2 are unproven", run.Error);
        Assert.Contains("(rank unproven)", run.Output);
    }

    [Fact]
    public void Too_many_paths_are_refused() =>
        Assert.Throws<LimitExceededException>(() =>
            Dempster.Solve(Samples.Banded(1000, 1, seed: 1), new() { Top = 5000 })
        );
}
