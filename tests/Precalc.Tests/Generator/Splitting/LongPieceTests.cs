using Precalc.Generator.Requests;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Splitting;

/// <summary>Chosen paths of graphs that are too large to expand.</summary>
public class LongPieceTests
{
    [Theory]
    [InlineData(15)]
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

    [Fact]
    public void Fixed_masses_replace_what_the_caller_gives()
    {
        const int N = 18;
        Dictionary<MassId, double> known = new()
        {
            [MassId.Doubt(1, 2)] = 0,
            [MassId.Doubt(5, 9)] = 0.75,
            [MassId.Credibility(4)] = 0.125,
        };
        Evidence differing = Samples.Random(N, MassKind.HighDoubts, seed: 1);
        Evidence agreeing = Samples.FromEachMass(N, mass => known.GetValueOrDefault(mass, differing[mass]));
        VertexPath[] paths = [VertexPath.Of(3, 10, N)];
        Answer expected = Dempster.Solve(agreeing, new Query { Chosen = paths }, new SolverOptions { Tolerance = 0 });
        Evaluator evaluator = Algorithms.GenerateAndLoad(
            new GenerationRequest(new EvaluatorShape(N, allPaths: false, paths, known))
        );

        var actual = BatchResults.Of(evaluator, [differing]);

        Near.Equal(expected.Conflict.Value, actual.Conflict[0]);
        Near.Equal(expected.Chosen[0].Support.Value, actual.Support[0]);
        Near.Equal(expected.Chosen[0].Plausibility.Value, actual.Plausibility[0]);
    }

    [Fact]
    public void A_pattern_is_limited_by_its_own_cost()
    {
        const int N = 18;
        Proposition[] patterns = [PathPattern.Of([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 17], [18])];
        Evidence evidence = Samples.Random(N, MassKind.HighDoubts, seed: 1);
        Belief expected = Dempster
            .Solve(evidence, new Query { Chosen = patterns }, new SolverOptions { Tolerance = 0 })
            .Chosen[0];

        Evaluation actual = Algorithms
            .GenerateAndLoad(new GenerationRequest(new EvaluatorShape(N, allPaths: false, patterns)))
            .Evaluate(evidence);

        Near.Within(actual.Support[0], expected.Support);
        Near.Within(actual.Plausibility[0], expected.Plausibility);
    }
}
