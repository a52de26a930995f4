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

    [Theory]
    [InlineData(60_000, false)]
    [InlineData(9_000, true)]
    public void Long_evidence_meets_the_tolerance_as_it_does_in_a_query(int n, bool hasLongDoubt)
    {
        Evidence banded = Samples.Banded(n, width: 6, seed: 1);
        Evidence evidence = hasLongDoubt
            ? Evidence.FromEdges(banded.Credibilities, [.. banded.Edges, new Edge(100, 130, 0.5)])
            : banded;

        VertexVerdict[] verdicts = Dempster.JudgeVertices(evidence);

        Assert.DoesNotContain(verdicts, verdict => !verdict.MeetsTolerance);
        Assert.All(Dempster.Solve(evidence, new() { Vertices = true }).Vertices.Zip(verdicts), pair =>
            Assert.Equal(pair.First.Support.Value, pair.Second.Support, 2e-9)
        );
    }
}
