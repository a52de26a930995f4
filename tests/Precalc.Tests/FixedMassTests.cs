namespace Precalc.Tests;

public class FixedMassTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_band_of_30_vertices_generates_its_conflict(int farDoubt)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllLines(
            folder["known.txt"],
            Band(30, farDoubt).Select(pair => $"{pair.Key} = {pair.Value} # far apart")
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

        // With no credibility after vertex 9, the later vertices cannot add to the conflict.
        Assert.True(run.Code == 0, run.Error);
        Evidence nine = With(Samples.Random(9, "uniform", 3), Band(9, farDoubt));
        Dictionary<MassId, double> known = MassId
            .All(30)
            .Where(mass => mass.To <= 9 || !mass.IsDoubt)
            .ToDictionary(mass => mass, mass => mass.To <= 9 ? nine[mass] : 0);
        Evidence thirty = With(With(Samples.Random(30, "uniform", 4), Band(30, farDoubt)), known);
        Samples.AssertClose(
            Paper(nine).Conflict().ToDouble(),
            EvaluatorLoader.Load(folder["Graph30.dll"]).Evaluate(thirty).Totals.Conflict
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_folded_evaluator_is_smaller_and_agrees_with_the_paper(int farDoubt)
    {
        Dictionary<MassId, double> known = Band(8, farDoubt);
        known[MassId.Credibility(2)] = 0.3;
        var shape = new EvaluatorShape(8, allPaths: true, fixedMasses: known);
        using var folder = new TemporaryFolder();
        AtomicFile.WriteAll(folder.Root, Pipeline.Generate(new GenerationRequest(shape)).Contents());
        Evaluator evaluator = EvaluatorLoader.Load(folder["Graph8.dll"]);
        Evidence evidence = With(Samples.Random(8, "uniform", 5), known);
        (Evaluation result, PaperAlgorithm<Dyadic> paper) = (evaluator.Evaluate(evidence), Paper(evidence));
        Dyadic normalizer = paper.Normalizer();

        Assert.All(Samples.AllPaths(8), path =>
            Samples.AssertClose(paper.Support(path).Over(normalizer), result.Of(path).Support)
        );
        Assert.True(Operations(shape) < 0.8 * Operations(new EvaluatorShape(8, allPaths: true)));
        Assert.Contains(
            "fixed at",
            Assert.Throws<InvalidInputException>(() => evaluator.Evaluate(Samples.Random(8, "uniform", 5))).Message
        );

        static int Operations(EvaluatorShape shape) => Expansion.Kernels(shape).Sum(kernel => kernel.Operations);
    }

    private static PaperAlgorithm<Dyadic> Paper(Evidence evidence) => new(new Masses<Dyadic>(evidence, Dyadic.From));

    private static Dictionary<MassId, double> Band(int n, double farDoubt) =>
        MassId.All(n).Where(mass => mass.To - mass.From > 3).ToDictionary(mass => mass, _ => farDoubt);

    private static Evidence With(Evidence evidence, Dictionary<MassId, double> known)
    {
        double[] masses =
        [
            .. MassId.All(evidence.VertexCount).Select(mass => known.GetValueOrDefault(mass, evidence[mass])),
        ];
        return Evidence.Create(masses.AsSpan(0, evidence.VertexCount), masses.AsSpan(evidence.VertexCount));
    }
}
