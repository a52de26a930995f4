using Precalc.Solver;
using Precalc.Solver.Search;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Engines;

public class TableEngineTests
{
    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.AllScales)]
    public void All_paths_of_20_vertices_agree_with_each_path_alone(MassKind kind)
    {
        Evidence evidence = Samples.Random(20, kind, seed: 1);
        Belief[] sample =
        [
            .. Dempster.Solve(evidence, new Query { AllPaths = true }).AllPaths.Where((_, row) => row % 50_021 == 0),
        ];

        var query = new Query { Chosen = [.. sample.Select(belief => belief.Proposition)] };
        Answer alone = Dempster.Solve(evidence, query, new SolverOptions { Tolerance = 0 });

        foreach ((Belief expected, Belief actual) in alone.Chosen.Zip(sample).Skip(1))
        {
            Assert.Equal(expected.Support.Log, actual.Support.Log, 1e-11);
            Assert.Equal(expected.Plausibility.Log, actual.Plausibility.Log, 1e-11);
        }
    }

    [Fact]
    public void Ranks_that_the_search_has_no_time_for_are_proven_by_the_table()
    {
        Evidence evidence = Samples.Random(19, MassKind.HighDoubts, seed: 1);
        var query = new Query { Top = 5 };
        Answer unhurried = Dempster.Solve(evidence, query);

        Answer hurried = Dempster.Solve(evidence, query, new SolverOptions { TimeLimit = TimeSpan.Zero });

        Assert.Equal(5, hurried.ProvenRanks);
        Assert.Equal(
            unhurried.Best.Select(belief => belief.Proposition),
            hurried.Best.Select(belief => belief.Proposition)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(300)]
    [InlineData(5000)]
    public void The_best_rows_are_the_first_of_a_full_ranking(int top)
    {
        // Equal masses make many ties.
        Evidence evidence = Samples.FromEachMass(11, mass => mass.To - mass.From == 3 ? 0 : 0.5);

        Answer answer = Dempster.Solve(evidence, new Query { AllPaths = true, Top = top });

        Assert.Equal(
            Ranking.Sorted(answer.AllPaths, RankBy.Support).Take(top).Select(belief => belief.Proposition),
            answer.Best.Select(belief => belief.Proposition)
        );
    }
}
