using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Beliefs;

public class PatternBeliefTests
{
    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.ZerosAndOnes)]
    [InlineData(MassKind.Sparse)]
    [InlineData(MassKind.AllScales)]
    public void Patterns_agree_with_the_classic_algorithm(MassKind kind)
    {
        for (int seed = 0; seed <= 15; seed++)
        {
            // The classic algorithm is slow for six vertices, and from five on there are too many patterns to try all.
            int n = seed == 15 ? 6 : 1 + (seed % 5);
            Evidence evidence = Samples.Random(n, kind, seed);
            if (Samples.IsTotalConflict(evidence))
            {
                continue;
            }

            var query = new Query
            {
                Chosen = [.. Samples.AllPatterns(n).Where((_, index) => n < 5 || index % 7 == 0)],
                Vertices = true,
            };
            Answer classic = Dempster.Solve(evidence, query, new() { Engine = Engine.Classic });
            foreach (
                Answer answer in new[] { Dempster.Solve(evidence, query), Algorithms.SolveAsLarge(evidence, query) }
            )
            {
                Assert.True(answer.MeetsTolerance);
                Near.BeliefsWithin(classic, answer);
            }
        }
    }

    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.HighDoubts)]
    public void A_sweep_that_drops_states_still_bounds_the_support(MassKind kind)
    {
        Evidence evidence = Samples.Random(14, kind, seed: 1);
        var pattern = PathPattern.Of([4, 11], [7]);
        double exact = Algorithms.RecurrencesInDoubles(evidence).Support(pattern).Value;

        Answer answer = Dempster.Solve(
            evidence,
            new() { Chosen = [pattern] },
            new() { Tolerance = 0.5, Normalize = false }
        );

        Assert.False(answer.Chosen[0].Support.IsExact);
        Near.Within(exact, answer.Chosen[0].Support);
    }

    [Fact]
    public void A_pattern_that_names_every_vertex_is_a_path_however_small_its_support()
    {
        Evidence evidence = Samples.Banded(400, 2, seed: 1);
        int[] avoided = [.. Enumerable.Range(1, 399).Where(vertex => vertex % 4 == 3)];
        int[] visited = [.. Enumerable.Range(1, 400).Except(avoided)];

        Answer answer = Dempster.Solve(
            evidence,
            new() { Chosen = [VertexPath.Of(visited), PathPattern.Of(visited, avoided)] }
        );

        Estimate ofPath = answer.Chosen[0].Support;
        Estimate ofPattern = answer.Chosen[1].Support;
        Assert.True(ofPattern.IsExact);
        Near.Equal(ofPath.Log, ofPattern.Log);
    }
}
