using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver;

public class IncrementalSolverTests
{
    [Theory]
    [InlineData(MassKind.Uniform, 50)]
    [InlineData(MassKind.FewZerosAndOnes, 30)]
    [InlineData(MassKind.ConflictNearZero, 14)]
    public void Appending_gives_the_results_of_each_prefix(MassKind kind, int n)
    {
        Evidence evidence = Samples.Random(n, kind, seed: 2);
        Edge[] edges = evidence.Edges.ToArray();
        var solver = new IncrementalSolver();
        for (int vertex = 1; vertex <= n; vertex++)
        {
            solver.Append(
                evidence.Credibilities[vertex - 1],
                edges.Where(edge => edge.To == vertex).Select(edge => (edge.From, edge.Doubt))
            );
            if (vertex % 7 == 1 || vertex == n)
            {
                AssertSolves(
                    Evidence.FromEdges(evidence.Credibilities[..vertex], edges.Where(edge => edge.To <= vertex)),
                    solver
                );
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

        Assert.Equal(2, solver.VertexCount);
        Assert.Equal(0.125, solver.Conflict.Value);
        Assert.Equal(VertexPath.Of(1, 2), solver.MostPlausible().Path);
    }

    private static void AssertSolves(Evidence prefix, IncrementalSolver solver)
    {
        Answer whole = Dempster.Solve(prefix, new() { Top = 1, By = RankBy.Plausibility }, new() { Tolerance = 1e-11 });
        Near.Equal(whole.Conflict.Value, solver.Conflict.Value, 1e-9);
        Near.Equal(whole.Normalizer.Value, solver.Normalizer.Value, 1e-9);
        Near.Equal(whole.Best[0].Plausibility.Value, solver.MostPlausible().Plausibility.Value, 1e-9);
    }
}
