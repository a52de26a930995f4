using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Engines;

public class VertexJudgeTests
{
    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.Sparse)]
    [InlineData(MassKind.HighDoubts)]
    public void Verdicts_are_those_of_the_classic_algorithm(MassKind kind)
    {
        Evidence evidence = Samples.Random(5, kind, seed: 1);
        Answer classic = Dempster.Solve(
            evidence,
            new()
            {
                Top = 1,
                By = RankBy.Plausibility,
                Vertices = true,
            },
            new() { Engine = Engine.Classic }
        );

        VertexVerdict[] verdicts = Dempster.JudgeVertices(evidence);

        int[] onBestPath = [.. Enumerable.Range(1, 5).Where(vertex => verdicts[vertex - 1].IsOnBestPath)];
        Assert.Equal(classic.Best[0].Proposition, VertexPath.Of(onBestPath));
        foreach ((Belief expected, VertexVerdict verdict) in classic.Vertices.Zip(verdicts))
        {
            Assert.True(verdict.MeetsTolerance);
            Assert.Equal(expected.Support.Value, verdict.Support, 1e-9);
            Assert.Equal(expected.Plausibility.Value, verdict.Plausibility, 1e-9);
        }
    }
}
