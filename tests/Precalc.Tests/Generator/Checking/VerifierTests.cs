using Precalc.Generator;
using Precalc.Generator.Checking;
using Precalc.Generator.Compilation;
using Precalc.Generator.Emission;
using Precalc.Generator.Loops;
using Precalc.Generator.Requests;
using Precalc.Symbolic;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Checking;

public class VerifierTests
{
    /// <summary>Too large for every row to be checked.</summary>
    private static readonly Lazy<string> SourceOfTable = new(() => Algorithms.GenerateAllPaths(14).Classes[0].Source);

    /// <summary>Too large for exact arithmetic.</summary>
    private static readonly Lazy<string> SourceOfLoops = new(() =>
        Pipeline.Generate(new GenerationRequest(new EvaluatorShape(20, allPaths: false))).Classes[0].Source
    );

    private static readonly Lazy<string> SourceOfVertices = new(() =>
        Pipeline.Generate(Splitting.VertexBeliefTests.RequestFor(14)).Classes[0].Source
    );

    private static readonly Lazy<string> SourceOfGradient = new(() =>
        Pipeline
            .Generate(new GenerationRequest(new EvaluatorShape(13, allPaths: false), hasGradient: true))
            .Classes[0]
            .Source
    );

    [Theory]
    [InlineData("double.MinNative(", "double.MinNative(0.99999999999 * ", 1, "scalar form gives")]
    [InlineData("V512.MinNative(", "V512.MinNative(0.99999999999 * ", 1, "batch form gives")]
    [InlineData("V.MinNative(", "V.MinNative(0.99999999999 * ", 1, "batch form gives")]
    [InlineData("s.ofConflict", "s.ofNormalizer", 1, "A derivative by")]
    [InlineData("EmittedEvaluator(3,", "EmittedEvaluator(99,", 2, "format version 99")]
    public void A_tampered_evaluator_is_caught(string original, string tampered, int exitCode, string message)
    {
        using var folder = new TemporaryFolder();
        var request = new GenerationRequest(new EvaluatorShape(3, allPaths: true), hasGradient: true);
        string source = Pipeline
            .Generate(request)
            .Classes[0]
            .Source.Replace(original, tampered, StringComparison.Ordinal);
        File.WriteAllBytes(
            folder["Tampered.dll"],
            Compiler.Compile(request.ClassName, [("Source.cs", source)]).Assembly
        );

        Tool run = Tool.Run("verify", folder["Tampered.dll"]);

        Assert.Equal(exitCode, run.Code);
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("Subsets512", "SumBlocked", "(ref starts_ofBlock, 63)", "(ref starts_ofBlock, 62)")]
    [InlineData("Subsets256", "SumBlocked", "block < 32;", "block < 31;")]
    [InlineData("Subsets128", "SumBlocked", "group < endGroup;", "group < endGroup - 1;")]
    [InlineData("Subsets512", "Sweep", "q.q_2to9", "q.q_2to10")]
    [InlineData("Subsets256", "Sweep", "block < 32;", "block < 31;")]
    [InlineData("Subsets128", "PrepareOpen", "block < 1024;", "block < 1023;")]
    [InlineData("Subsets256", "SumOpen", "(ref starts_ofBlock, 7)", "(ref starts_ofBlock, 6)")]
    public void A_fault_in_a_codelet_or_a_loop_bound_is_caught(string form, string routine, string right, string wrong)
    {
        Evaluator evaluator = Tamper(SourceOfLoops.Value, form, "Split", routine, right, wrong);

        var failure = Assert.Throws<VerificationException>(() => Pipeline.Verify(evaluator));

        Assert.Contains("but counting gives", failure.Message);
    }

    [Theory]
    [InlineData("Subsets512", "set < 512; set++", "set < 511; set++")]
    [InlineData("Subsets256", "earlier < vertex;", "earlier + 1 < vertex;")]
    [InlineData("Subsets128", "earlier < 1024;", "earlier < 1023;")]
    [InlineData("Subsets512", "0L, 0L, 2L, 2L, 4L, 4L, 6L, 6L", "0L, 0L, 2L, 2L, 4L, 4L, 6L, 4L")]
    public void A_fault_in_the_table_of_all_paths_is_caught(string form, string right, string wrong)
    {
        Evaluator evaluator = Tamper(SourceOfTable.Value, form, "Table", "Run", right, wrong);

        Assert.Throws<VerificationException>(() => Pipeline.Verify(evaluator));
    }

    [Theory]
    [InlineData("Subsets512", "Sweep", "set < size;", "set < size - 1;")]
    [InlineData("Subsets256", "ReverseBlocked", "group < groups;", "group < groups - 1;")]
    [InlineData("Subsets128", "ReverseOpen", "set > 0;", "set > 1;")]
    [InlineData("Subsets256", "ReverseSweep", "size = leftVectors / 2;", "size = leftVectors / 4;")]
    [InlineData("Subsets128", "ReverseSweep", "(ref by_edges_ofVertex_ofSet, 2)", "(ref by_edges_ofVertex_ofSet, 0)")]
    public void A_fault_in_the_loops_of_a_gradient_is_caught(string form, string routine, string right, string wrong)
    {
        Evaluator evaluator = Tamper(SourceOfGradient.Value, form, "Gradient", routine, right, wrong);

        var failure = Assert.Throws<VerificationException>(() => Pipeline.Verify(evaluator));

        Assert.Contains("A derivative by", failure.Message);
    }

    [Fact]
    public void A_codelet_that_is_not_its_recurrence_is_caught_before_it_is_compiled()
    {
        var code = EvaluatorCode.Expand(new GenerationRequest(new EvaluatorShape(30, allPaths: false)));
        Routine[] routines = code.Forms[1].Split.First;
        CodeletCheck.Run(code);

        // The last fold of the crossing loses a term.
        int[] outputs = [.. routines[1].Program.Outputs];
        int last = Array.FindLastIndex(outputs, output =>
            routines[1].Program[output].Operation == Operation.MultiplyAdd
        );
        outputs[last] = routines[1].Program[outputs[last]].C;
        routines[1] = routines[1] with { Program = StraightLineProgram.Schedule(routines[1].Program.Graph, outputs) };

        Assert.Contains(
            "Subsets256.SumBlocked",
            Assert.Throws<VerificationException>(() => CodeletCheck.Run(code)).Message
        );
    }

    [Theory]
    [InlineData("Subsets512", "SubtractBlocked", "group < 8;", "group < 7;")]
    [InlineData("Subsets256", "AddOpen", "group < 16;", "group < 15;")]
    [InlineData("Subsets128", "Run", "block < 8;", "block < 7;")]
    public void A_fault_in_the_beliefs_of_the_vertices_is_caught(
        string form,
        string routine,
        string right,
        string wrong
    )
    {
        Evaluator evaluator = Tamper(SourceOfVertices.Value, form, "FirstVertices", routine, right, wrong);

        Assert.Contains(
            "but the normalizers give",
            Assert.Throws<VerificationException>(() => Pipeline.Verify(evaluator)).Message
        );
    }

    [Theory]
    [InlineData("OneReport", "Gather", "(ref doubtGroups_ofReport, 7)", "(ref doubtGroups_ofReport, 6)")]
    [InlineData("OneReport", "Forward", "recent_8_before * cut_8", "recent_8_before * cut_7")]
    [InlineData("OneReport", "Backward", "(ref reaches_ofReport, 560)", "(ref reaches_ofReport, 480)")]
    [InlineData("OneReport", "BestForward", "1d - doubt_2", "1d - doubt_3")]
    [InlineData("OneReport", "BestBackward", "1d - doubt_2", "1d - doubt_3")]
    [InlineData("OneReport", "Cut", "set6 < 8;", "set6 < 7;")]
    [InlineData("OneReport", "Reach", "set6 < 8;", "set6 < 7;")]
    [InlineData("Reports512", "Cut", "(ref walk_table, 120)", "(ref walk_table, 112)")]
    [InlineData("ReportsNative", "Reach", "(ref walk_table, 120)", "(ref walk_table, 112)")]
    [InlineData("Reports512", "Change", "set < 16;", "set < 15;")]
    [InlineData("ReportsNative", "Beliefs", "(ref changes_ofReport, 487)", "(ref changes_ofReport, 486)")]
    public void A_fault_in_a_window_is_caught(string form, string routine, string right, string wrong)
    {
        using var folder = new TemporaryFolder();
        string source = Support.Windows.FilesOf(8).Classes[0].Source;
        File.WriteAllBytes(folder["Tampered.dll"], Plant(source, form, kernel: "", routine, right, wrong));

        Tool run = Tool.Run("verify", folder["Tampered.dll"]);

        Assert.Equal(1, run.Code);
        Assert.Contains("but a sweep over all sets gives", run.Error);
    }

    private static Evaluator Tamper(
        string source,
        string form,
        string kernel,
        string routine,
        string right,
        string wrong
    ) => EvaluatorLoader.LoadImage(Plant(source, form, kernel, routine, right, wrong), "Tampered");

    /// <summary>Plants a fault once, at the first place after the start of one routine of one form.</summary>
    private static byte[] Plant(string source, string form, string kernel, string routine, string right, string wrong)
    {
        int ofForm = source.IndexOf($"class {form}", StringComparison.Ordinal);
        int ofKernel = source.IndexOf($"class {kernel}", ofForm, StringComparison.Ordinal);
        int ofRoutine = source.IndexOf($"void {routine}", ofKernel, StringComparison.Ordinal);
        int place = source.IndexOf(right, ofRoutine, StringComparison.Ordinal);
        string tampered = source.Remove(place, right.Length).Insert(place, wrong);
        return Compiler.Compile("Tampered", [("Source.cs", tampered)]).Assembly;
    }
}
