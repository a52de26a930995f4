using Precalc.Recurrences.Graphs;
using Precalc.Solver;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Beliefs;

/// <summary>A long graph taken in parts or in stretches has the values that it has as a whole.</summary>
public class StretchTests
{
    [Theory]
    [InlineData(1, 2, 0.9)]
    [InlineData(7, 4, 0.9)]
    [InlineData(25, 9, 0.4)]
    public void Stretches_of_any_length_lose_nothing(int coreLength, int reach, double doubtedShare)
    {
        Evidence evidence = Sparse(300, reach, doubtedShare);
        var budget = new WorkBudget(new SolverOptions { Tolerance = 1e-8 }, CancellationToken.None);

        BeliefBounds[] inStretches =
        [
            .. new StretchedVertices(DoubtGraph.Of(evidence), floor: 1, coreLength).Compute(budget),
        ];

        Assert.All(Dempster.Solve(evidence, new() { Vertices = true }).Vertices.Zip(inStretches), pair =>
        {
            AssertTightAround(pair.First.Support, new Estimate(pair.Second.Support));
            AssertTightAround(pair.First.Plausibility, new Estimate(pair.Second.Plausibility));
        });
        Assert.Equal(300, inStretches.Length);

        static void AssertTightAround(Estimate whole, Estimate part)
        {
            Assert.InRange(whole.Value, part.Low - 1e-11, part.High + 1e-11);
            Assert.InRange(part.High - part.Low, 0, 1e-8);
        }
    }

    [Fact]
    public void Nor_do_independent_parts()
    {
        Evidence evidence = Sparse(900, reach: 3, doubtedShare: 0.3);
        Answer whole = Dempster.Solve(
            evidence,
            new()
            {
                Vertices = true,
                Top = 1,
                By = RankBy.Plausibility,
            }
        );

        VertexVerdict[] verdicts = Dempster.JudgeVertices(evidence);

        Assert.True(DoubtGraph.Of(evidence).IndependentParts(200).Count() > 2);
        Assert.Equal(
            whole.Best[0].Proposition,
            VertexPath.Of([.. Enumerable.Range(1, 900).Where(vertex => verdicts[vertex - 1].IsOnBestPath)])
        );
        Assert.All(whole.Vertices.Zip(verdicts), pair =>
            Assert.Equal(pair.First.Support.Value, pair.Second.Support, 1e-9)
        );
    }

    private static Evidence Sparse(int n, int reach, double doubtedShare)
    {
        var random = new Random(n);
        return Samples.FromEachMass(n, mass =>
            !mass.IsDoubt || (mass.To - mass.From <= reach && random.NextDouble() < doubtedShare)
                ? random.NextDouble()
                : 0
        );
    }
}
