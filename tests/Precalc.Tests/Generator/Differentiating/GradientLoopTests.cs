using Precalc.Generator.Requests;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Differentiating;

/// <summary>Gradients at the sizes where they come from the split in reverse.</summary>
public class GradientLoopTests
{
    private const int N = 19;

    private static readonly VertexPath[] Paths = [VertexPath.Of(1, N), VertexPath.Of(2, 3, 8, 15, 17), VertexPath.Of()];

    private static readonly Lazy<Evaluator> Emitted = new(() =>
        Algorithms.GenerateAndLoad(
            new GenerationRequest(new EvaluatorShape(N, allPaths: false, Paths), hasGradient: true)
        )
    );

    [Theory]
    [InlineData(MassKind.HighDoubts)]
    [InlineData(MassKind.FewZerosAndOnes)]
    [InlineData(MassKind.MixedDoubts)]
    public void Derivatives_are_the_slopes_of_the_solvers_values(MassKind kind)
    {
        Evidence evidence = Samples.Random(N, kind, seed: 1);
        (double[] conflict, double[] support, double[] plausibility) = GradientsOf(Emitted.Value, evidence);
        Answer here = Solve(evidence);

        foreach (MassId mass in MassId.All(N).Where((_, index) => index % 7 == (int)kind % 7))
        {
            Answer atZero = Solve(Samples.With(evidence, mass, 0));
            Answer atOne = Solve(Samples.With(evidence, mass, 1));
            Near.EqualDerivative(atOne.Conflict.Value - atZero.Conflict.Value, conflict[mass.IndexIn(N)]);
            for (int row = 0; row < Paths.Length; row++)
            {
                int place = (row * conflict.Length) + mass.IndexIn(N);
                AssertSlope(answer => answer.Chosen[row].Support.Value, support[place]);
                AssertSlope(answer => answer.Chosen[row].Plausibility.Value, plausibility[place]);
            }

            // With v = u / Z, and both u and Z linear: ∂v = (Z₁ · (v₁ − v) − Z₀ · (v₀ − v)) / Z.
            void AssertSlope(Func<Answer, double> valueOf, double actual)
            {
                double Term(Answer at, int sign) =>
                    at.Normalizer.Value / here.Normalizer.Value * (valueOf(at) + (sign * valueOf(here)));
                Assert.Equal(Term(atOne, -1) - Term(atZero, -1), actual, 1e-12 * (Term(atOne, 1) + Term(atZero, 1)));
            }
        }
    }

    [Fact]
    public void A_batch_gives_the_bits_of_single_calls_and_zeros_in_total_conflict()
    {
        Evidence clashing = Samples.FromEachMass(N, _ => 1);
        Evidence[] scenarios =
        [
            .. Enumerable.Range(0, 10).Select(seed => Samples.Random(N, MassKind.Uniform, seed)),
            clashing,
        ];
        (double[] p, double[] q) = Samples.Batch(N, scenarios);
        double[] normalizer = new double[scenarios.Length];
        double[] support = new double[Paths.Length * MassId.Count(N) * scenarios.Length];

        Emitted.Value.PathGradientBatch(p, q, normalizer, support, new double[support.Length]);

        Assert.Equal(
            GradientsOf(Emitted.Value, scenarios[9]).Support,
            support.Chunk(scenarios.Length).Select(row => row[9])
        );
        Assert.Equal(0, normalizer[10]);
        Assert.All(support.Chunk(scenarios.Length), row => Assert.Equal(0, row[10]));
        Assert.Throws<TotalConflictException>(() => GradientsOf(Emitted.Value, clashing));
    }

    [Fact]
    public void Nothing_is_allocated_after_the_first_call()
    {
        Evidence evidence = Samples.Random(N, MassKind.Uniform, seed: 1);
        double[] q = evidence.FlattenDoubts();
        (_, double[] support, double[] plausibility) = GradientsOf(Emitted.Value, evidence);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Emitted.Value.PathGradient(evidence.Credibilities, q, support, plausibility);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void The_derivative_by_a_fixed_mass_is_zero_and_its_value_is_used()
    {
        const int Small = 12;
        var known = MassId.Doubt(2, 7);
        Evidence differing = Samples.Random(Small, MassKind.HighDoubts, seed: 1);
        var shape = new EvaluatorShape(
            Small,
            allPaths: false,
            [VertexPath.Of(1, Small)],
            new Dictionary<MassId, double> { [known] = 0.25 }
        );
        var expected = ExactDerivatives.Of(Samples.With(differing, known, 0.25), shape.Chosen[0], MassId.Doubt(7, 9));

        (double[] conflict, double[] support, _) = GradientsOf(
            Algorithms.GenerateAndLoad(new GenerationRequest(shape, hasGradient: true)),
            differing
        );

        Assert.Equal((0, 0), (conflict[known.IndexIn(Small)], support[known.IndexIn(Small)]));
        Near.Equal(expected.Conflict, conflict[MassId.Doubt(7, 9).IndexIn(Small)], tolerance: 1e-10);
        Near.Equal(expected.Support, support[MassId.Doubt(7, 9).IndexIn(Small)], tolerance: 1e-10);
    }

    private static Answer Solve(Evidence evidence) =>
        Dempster.Solve(evidence, new Query { Chosen = Paths }, new SolverOptions { Tolerance = 0 });

    private static (double[] Conflict, double[] Support, double[] Plausibility) GradientsOf(
        Evaluator evaluator,
        Evidence evidence
    )
    {
        double[] conflict = new double[MassId.Count(evidence.VertexCount)];
        double[] support = new double[conflict.Length * evaluator.Shape.Chosen.Count];
        double[] plausibility = new double[support.Length];
        evaluator.ConflictGradient(evidence.Credibilities, evidence.FlattenDoubts(), conflict);
        evaluator.PathGradient(evidence.Credibilities, evidence.FlattenDoubts(), support, plausibility);
        return (conflict, support, plausibility);
    }
}
