using Precalc.Generator.Requests;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Splitting;

/// <summary>Chosen paths of graphs that are too large to expand.</summary>
public class LongPieceTests
{
    [Theory]
    [InlineData(17)]
    [InlineData(26)]
    public void Chosen_paths_agree_with_the_solver(int n)
    {
        VertexPath[] paths =
        [
            VertexPath.Of(),
            VertexPath.Of(5),
            VertexPath.Of(1, n),
            VertexPath.Of(2, 6, 7, 12, n - 1),
            VertexPath.Of([.. Enumerable.Range(1, n).Where(vertex => vertex % 4 != 0)]),
        ];
        MassKind[] kinds = [MassKind.Uniform, MassKind.FewZerosAndOnes, MassKind.HighDoubts, MassKind.MixedDoubts];
        Evidence[] scenarios = [.. kinds.Select(kind => Samples.Random(n, kind, seed: 1))];
        Evaluator evaluator = Algorithms.GenerateAndLoad(
            new GenerationRequest(new EvaluatorShape(n, allPaths: false, paths))
        );

        var batch = BatchResults.Of(evaluator, scenarios);

        foreach ((int scenario, Evidence evidence) in scenarios.Index())
        {
            Answer expected = Dempster.Solve(
                evidence,
                new Query { Chosen = paths },
                new SolverOptions { Tolerance = 0 }
            );
            Evaluation single = evaluator.Evaluate(evidence);
            foreach ((int row, Belief belief) in expected.Chosen.Index())
            {
                Near.Equal(belief.Support.Value, single.Support[row]);
                Near.Equal(belief.Plausibility.Value, single.Plausibility[row]);
                Near.Equal(belief.Support.Value, batch.Support[(row * scenarios.Length) + scenario]);
            }
        }
    }
}
