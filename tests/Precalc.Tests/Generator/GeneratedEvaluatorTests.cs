using Precalc.Generator;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator;

/// <summary>Generating from a program, through the public API alone.</summary>
public class GeneratedEvaluatorTests
{
    /// <summary>The sum of the three k_ij of §5.2 for the masses below.</summary>
    private const double Conflict = 0.08 + 0.0882 + 0.04928;

    private static readonly double[] P = [0.8, 0.5, 0.7];
    private static readonly double[] Q = [0.2, 0.4, 0.3];

    [Fact]
    public void A_size_of_a_range_is_loaded_from_memory()
    {
        GeneratedEvaluator generated = Generate(EvaluatorRequest.ForRange(2, 3));

        Near.Equal(Conflict, generated.Load(3).Conflict(P, Q));
        Assert.Contains("several evaluators", Assert.Throws<EvaluatorLoadException>(() => generated.Load()).Message);
        Assert.Throws<EvaluatorLoadException>(generated.LoadWindow);
    }

    [Fact]
    public void A_window_is_loaded_from_memory()
    {
        WindowEvaluator window = Generate(EvaluatorRequest.ForWindow(2)).LoadWindow();

        Near.Equal(Math.Log(1 - Conflict), window.LogNormalizer(P, [0, 0, 0.2, 0, 0.3, 0.4]));
    }

    [Fact]
    public void The_files_are_those_of_the_command()
    {
        using var folder = new TemporaryFolder();
        EvaluatorRequest request = EvaluatorRequest.ForVertices(3) with
        {
            Paths = [VertexPath.Of(1, 3)],
            Gradient = true,
            FixedMasses = new Dictionary<MassId, double> { [MassId.Doubt(1, 2)] = 0 },
            ClassName = "Three",
        };
        Tool.Run([
            .. "generate --n 3 --path 1,3 --gradient --fix q_1to2=0 --class Three --out".Split(' '),
            folder["tool"],
        ]);

        IReadOnlyList<string> paths = Generate(request).WriteTo(folder["library"]);

        Assert.Equal(Directory.GetFiles(folder["tool"]).Length, paths.Count);
        Assert.All(paths, path =>
            Assert.Equal(
                File.ReadAllBytes(Path.Combine(folder["tool"], Path.GetFileName(path))),
                File.ReadAllBytes(path)
            )
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Cancelling_in_a_stage_starts_no_later_one(int stage)
    {
        using var source = new CancellationTokenSource();
        var progress = new CancelAt(stage, source);

        Assert.ThrowsAny<OperationCanceledException>(() =>
            GeneratedEvaluator.Generate(EvaluatorRequest.ForVertices(3), progress, source.Token)
        );
        Assert.Equal(stage, progress.Stages.Count);
    }

    [Fact]
    public void A_bad_request_is_refused_before_the_first_stage()
    {
        var progress = new CancelAt(stage: 0, source: null);

        Assert.Throws<LimitExceededException>(() => Generate(EvaluatorRequest.ForVertices(60), progress));
        Assert.Throws<InvalidInputException>(() => Generate(EvaluatorRequest.ForVertices(0), progress));
        Assert.Throws<InvalidInputException>(() => EvaluatorRequest.ForRange(4, 2));
        Assert.Throws<InvalidInputException>(() =>
            Generate(EvaluatorRequest.ForWindow(3) with { Gradient = true }, progress)
        );
        Assert.Throws<InvalidInputException>(() =>
            Generate(EvaluatorRequest.ForVertices(3) with { ConflictOnly = true, Paths = [VertexPath.Of(1)] }, progress)
        );
        Assert.Empty(progress.Stages);
    }

    private static GeneratedEvaluator Generate(EvaluatorRequest request, IProgress<string> progress = null) =>
        GeneratedEvaluator.Generate(request, progress, TestContext.Current.CancellationToken);

    private sealed class CancelAt(int stage, CancellationTokenSource source) : IProgress<string>
    {
        public List<string> Stages { get; } = [];

        public void Report(string value)
        {
            Stages.Add(value);
            if (Stages.Count == stage)
            {
                source.Cancel();
            }
        }
    }
}
