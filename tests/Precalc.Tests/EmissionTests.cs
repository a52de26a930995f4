using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics.X86;

namespace Precalc.Tests;

public class EmissionTests
{
    private static readonly Lazy<GeneratedFiles> Large = new(() => Pipeline.Generate(Request(9)));

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_committed_output_has_not_drifted(int n)
    {
        GeneratedFiles fresh = Pipeline.Generate(Request(n));
        string Committed(string name) => File.ReadAllText(Path.Combine(Samples.Root, "generated", $"Graph{n}", name));

        Assert.True(
            fresh.Source == Committed($"Graph{n}.cs")
                && fresh.Manifest == Committed("manifest.json")
                && fresh.Formulas == Committed("formulas.md"),
            "Run: dotnet cake --target Generate"
        );
    }

    [Fact]
    public void Source_larger_than_a_mebibyte_is_whole()
    {
        Assert.True(Large.Value.Source.Length > 1 << 20);
        Assert.Equal(6, Large.Value.Source.Split("// path 1,2,3,4,5,6,7,8,9\n").Length - 1);
        Assert.EndsWith("    }\n}\n", Large.Value.Source);
    }

    [Fact]
    public void Every_method_is_within_the_limits_of_the_optimising_JIT()
    {
        MethodBody[] bodies =
        [
            .. Assembly
                .Load(Large.Value.Assembly)
                .GetTypes()
                .SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
                .Select(method => method.GetMethodBody()),
        ];

        Assert.True(bodies.Length > 60);
        Assert.All(bodies, body =>
        {
            OpCode[] code = [.. Decode(body.GetILAsByteArray())];
            Assert.InRange(body.GetILAsByteArray().Length, 1, 60_000);
            Assert.InRange(code.Length, 1, 20_000);
            Assert.InRange(body.LocalVariables.Count, 0, 2_000);
            Assert.InRange(
                code.Count(op =>
                    op.Name
                        is ['l', 'd', 'l', 'o', 'c', ..]
                            or ['s', 't', 'l', 'o', 'c', ..]
                            or ['l', 'd', 'a', 'r', 'g', ..]
                ),
                0,
                8_000
            );
        });
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void Another_process_and_another_locale_give_the_same_bytes(string culture)
    {
        using TemporaryFolder there = new(),
            here = new();
        Assert.Equal(0, Tool.Spawn("LC_ALL", "de_DE.UTF-8", "generate", "--n", "6", "--out", there.Root).Code);
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.All(AtomicFile.WriteAll(here.Root, Pipeline.Generate(Request(6)).Contents()), file =>
                Assert.Equal(File.ReadAllBytes(there[Path.GetFileName(file)]), File.ReadAllBytes(file))
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void Batches_are_accurate_with_instructions_disabled(string variable)
    {
        using var folder = new TemporaryFolder();
        AtomicFile.WriteAll(folder.Root, Large.Value.Contents());

        Tool run = Tool.Spawn(variable, "0", "verify", folder["Graph9.dll"]);

        Assert.Equal(0, run.Code);
        Assert.Contains(
            $"batch width {(variable == "DOTNET_EnableHWIntrinsic" ? 1 : Avx2.IsSupported ? 4 : 2)}.",
            run.Output
        );
    }

    [Theory]
    [InlineData("Scalar", "double.MinNative(", "double.MinNative(0.99999999999 * ", 1, "scalar form gives")]
    [InlineData(
        "Batch",
        "ConflictKernel, NoKernel, NoKernel>",
        "NormalizerKernel, NoKernel, NoKernel>",
        1,
        "batch form gives"
    )]
    [InlineData("Future", "EmittedEvaluator(1,", "EmittedEvaluator(99,", 2, "format version 99")]
    public void A_tampered_evaluator_is_caught(string name, string original, string tampered, int code, string message)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(
            folder[name],
            Compiler
                .Compile(
                    Request(3),
                    Pipeline.Generate(Request(3)).Source.Replace(original, tampered, StringComparison.Ordinal)
                )
                .Assembly
        );

        Tool run = Tool.Run("verify", folder[name]);

        Assert.Equal(code, run.Code);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void The_source_compiles_beside_a_users_types_with_common_names() =>
        Assert.NotEmpty(
            Compiler
                .Compile(
                    Request(2),
                    Pipeline.Generate(Request(2)).Source
                        + "class Vector; class Vector<T>; class Range; class Evaluator;"
                )
                .Assembly
        );

    [Fact]
    public void Foreign_files_are_refused()
    {
        Assert.Contains(
            "not a .NET assembly",
            Assert.Throws<EvaluatorLoadException>(() => EvaluatorLoader.Load(Samples.Sightings)).Message
        );
        Assert.Contains(
            "holds no Precalc evaluator",
            Assert.Throws<EvaluatorLoadException>(() => EvaluatorLoader.Load(typeof(Dyadic).Assembly.Location)).Message
        );
    }

    private static GenerationRequest Request(int n) => new(new EvaluatorShape(n, allPaths: true));

    private static IEnumerable<OpCode> Decode(byte[] il)
    {
        for (int at = 0; at < il.Length; )
        {
            OpCode code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at +=
                code.Size
                + code.OperandType switch
                {
                    OperandType.InlineNone => 0,
                    OperandType.ShortInlineI or OperandType.ShortInlineVar or OperandType.ShortInlineBrTarget => 1,
                    OperandType.InlineVar => 2,
                    OperandType.InlineI8 or OperandType.InlineR => 8,
                    _ => 4,
                };
            yield return code;
        }
    }
}
