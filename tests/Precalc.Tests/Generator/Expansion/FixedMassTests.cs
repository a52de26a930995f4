using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Expansion;

public class FixedMassTests
{
    private const int BandWidth = 3;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_band_of_30_vertices_generates_its_conflict(int farDoubt)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllLines(
            folder["known.txt"],
            FarDoubts(30, farDoubt).Select(pair => $"{pair.Key} = {pair.Value} # far apart")
        );

        Tool run = Tool.Run(
            "generate",
            "--n",
            "30",
            "--conflict-only",
            "--fix-from",
            folder["known.txt"],
            "--out",
            folder.Root
        );

        Assert.True(run.Code == 0, run.Error);

        // With no credibility after vertex 9, the later vertices cannot add to the conflict.
        Evidence nine = RandomWith(9, FarDoubts(9, farDoubt), seed: 3);
        Evidence rest = RandomWith(30, FarDoubts(30, farDoubt), seed: 4);
        Evidence thirty = Samples.FromEachMass(30, mass => mass switch
            {
                { To: <= 9 } => nine[mass],
                { IsDoubt: true } => rest[mass],
                _ => 0,
            });
        Evaluation evaluation = EvaluatorLoader.Load(folder["Graph30.dll"]).Evaluate(thirty);
        Near.Equal(Algorithms.ExactPaper(nine).Conflict().ToDouble(), evaluation.Totals.Conflict);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_folded_evaluator_is_smaller_and_agrees_with_the_paper(int farDoubt)
    {
        Dictionary<MassId, double> known = FarDoubts(8, farDoubt);
        known[MassId.Credibility(2)] = 0.3;
        var shape = new EvaluatorShape(8, allPaths: true, fixedMasses: known);
        Evaluator evaluator = Algorithms.GenerateAndLoad(new GenerationRequest(shape));
        Evidence evidence = RandomWith(8, known, seed: 5);
        IFormulas<Dyadic> paper = Algorithms.ExactPaper(evidence);
        Dyadic normalizer = paper.Normalizer();

        Evaluation evaluation = evaluator.Evaluate(evidence);

        Assert.All(Samples.AllPaths(8), path =>
            Near.Equal(paper.Support(path).Over(normalizer), evaluation.Of(path).Support)
        );
        Assert.True(
            Plans.ExpandInFull(shape).Operations
                < 0.8 * Plans.ExpandInFull(new EvaluatorShape(8, allPaths: true)).Operations
        );

        Evidence disagreeing = Samples.Random(8, MassKind.Uniform, 5);
        Assert.Contains(
            "fixed at",
            Assert.Throws<InvalidInputException>(() => evaluator.Evaluate(disagreeing)).Message
        );
    }

    /// <summary>With every long step impossible, or with all but the longest free of doubt.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_graph_with_long_segments_agrees_with_the_solver(int farDoubt)
    {
        const int N = 27;
        Dictionary<MassId, double> known = FarDoubts(N, farDoubt);
        known.Remove(MassId.Doubt(1, N));
        Evidence evidence = RandomWith(N, known, seed: 6);
        Answer expected = Dempster.Solve(evidence, new Query(), new SolverOptions { Tolerance = 0 });

        Totals totals = Plans.Load(new(N, allPaths: false, fixedMasses: known), new()).Evaluate(evidence).Totals;

        Near.Equal(expected.Conflict.Value, totals.Conflict);
        Near.Equal(expected.Normalizer.Value, totals.Normalizer);
    }

    private static Dictionary<MassId, double> FarDoubts(int n, double doubt) =>
        MassId.All(n).Where(mass => mass.To - mass.From > BandWidth).ToDictionary(mass => mass, _ => doubt);

    private static Evidence RandomWith(int n, Dictionary<MassId, double> known, int seed)
    {
        Evidence uniform = Samples.Random(n, MassKind.Uniform, seed);
        return Samples.FromEachMass(n, mass => known.GetValueOrDefault(mass, uniform[mass]));
    }
}
