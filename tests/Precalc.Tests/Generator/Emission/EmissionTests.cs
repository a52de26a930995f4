using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.PortableExecutable;
using System.Runtime.Intrinsics.X86;
using Precalc.Generator;
using Precalc.Generator.Compilation;
using Precalc.Generator.Emission;
using Precalc.Generator.Requests;
using Precalc.Tests.Support;
using Scriban.Syntax;

namespace Precalc.Tests.Generator.Emission;

public class EmissionTests
{
    /// <summary>Chosen paths are expanded in full. These are all that end at the last vertex.</summary>
    private static readonly Lazy<GeneratedFiles> Large = new(() =>
        Pipeline.Generate(new GenerationRequest(new EvaluatorShape(9, allPaths: false, Samples.AllPaths(9).Skip(256))))
    );

    private static readonly Lazy<GeneratedFiles> InLoops = new(() => Algorithms.GenerateAllPaths(9));

    [Fact]
    public void A_member_that_a_template_misspells_is_an_error()
    {
        var model = new { Methods = new[] { new { Misspelt = "" } }, Target = "" };

        Assert.Throws<ScriptRuntimeException>(() => Templates.Render("Methods.scriban", model));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_committed_output_has_not_drifted(int n)
    {
        GeneratedFiles fresh = Algorithms.GenerateAllPaths(n);

        AssertCommitted($"Graph{n}.cs", fresh.Classes[0].Source);
        AssertCommitted("manifest.json", fresh.Manifest);
        AssertCommitted("formulas.md", fresh.Classes[0].Formulas);

        void AssertCommitted(string name, string text) =>
            Assert.True(
                text == File.ReadAllText(Checkout.PathOf($"generated/Graph{n}/{name}")),
                $"{name} differs. Run: dotnet cake --target Generate"
            );
    }

    [Fact]
    public void Source_larger_than_a_mebibyte_is_whole()
    {
        string source = Large.Value.Classes[0].Source;

        // The last path has a support and a plausibility in each of three widths.
        Assert.True(source.Length > 1 << 20);
        Assert.Equal(6, source.AsSpan().Count("// path 1,2,3,4,5,6,7,8,9\n"));
        Assert.EndsWith("\t}\n}\n}\n", source);
    }

    [Fact]
    public void Every_expanded_method_is_within_the_limits_of_the_optimising_JIT() =>
        AssertWithinJitLimits(Large.Value.Assembly, fewestMethods: 60);

    /// <summary>
    /// The longest routines are those of the largest graphs, and of the largest with unrolled sweeps.
    /// </summary>
    [Theory]
    [InlineData(19, false)]
    [InlineData(36, false)]
    [InlineData(24, true)]
    public void Every_routine_is_within_those_limits_too(int n, bool allPaths)
    {
        var request = new GenerationRequest(new EvaluatorShape(n, allPaths));
        string source = SourceWriter.Write(request, EvaluatorCode.Expand(request));

        AssertWithinJitLimits(Compiler.Compile(request.ClassName, [("Source.cs", source)]).Assembly, fewestMethods: 20);
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void Another_process_and_another_locale_give_the_same_bytes(string culture)
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(0, Tool.Spawn("LC_ALL", "de_DE.UTF-8", "generate", "--n", "6", "--out", folder.Root).Code);
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            foreach ((string name, byte[] content) in Algorithms.GenerateAllPaths(6).Contents())
            {
                Assert.Equal(File.ReadAllBytes(folder[name]), content);
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Batches_are_accurate_without_AVX512() =>
        AssertVerifiesWithout("DOTNET_EnableAVX512", batchWidth: Avx2.IsSupported ? 4 : 2);

    [Fact]
    public void Batches_are_accurate_without_any_vectors() =>
        AssertVerifiesWithout("DOTNET_EnableHWIntrinsic", batchWidth: 1);

    [Fact]
    public void The_source_compiles_beside_a_users_types_with_common_names()
    {
        string source =
            Algorithms.GenerateAllPaths(2).Classes[0].Source
            + "class Vector; class Vector<T>; class Range; class Evaluator;";

        Assert.NotEmpty(Compiler.Compile("Graph2", [("Source.cs", source)]).Assembly);
    }

    [Fact]
    public void An_emitted_assembly_carries_its_symbols()
    {
        using var reader = new PEReader(new MemoryStream(Algorithms.GenerateAllPaths(2).Assembly));

        Assert.Contains(reader.ReadDebugDirectory(), entry =>
            entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb
        );
    }

    private static void AssertWithinJitLimits(byte[] assembly, int fewestMethods)
    {
        const BindingFlags Declared =
            BindingFlags.DeclaredOnly
            | BindingFlags.Static
            | BindingFlags.Instance
            | BindingFlags.Public
            | BindingFlags.NonPublic;
        MethodInfo[] methods = [.. Assembly.Load(assembly).GetTypes().SelectMany(type => type.GetMethods(Declared))];

        Assert.True(methods.Length > fewestMethods);
        foreach (MethodBody body in methods.Select(method => method.GetMethodBody()))
        {
            byte[] bytes = body.GetILAsByteArray();
            OpCode[] instructions = [.. IntermediateLanguage.Decode(bytes)];
            Assert.InRange(bytes.Length, 1, 60_000);
            Assert.InRange(instructions.Length, 1, 20_000);
            Assert.InRange(body.LocalVariables.Count, 0, 2_000);
            Assert.InRange(instructions.Count(IntermediateLanguage.RefersToLocal), 0, 8_000);
        }
    }

    private static void AssertVerifiesWithout(string instructions, int batchWidth)
    {
        using var folder = new TemporaryFolder();
        foreach (GeneratedFiles files in new[] { Large.Value, InLoops.Value })
        {
            File.WriteAllBytes(folder["Graph9.dll"], files.Assembly);

            Tool run = Tool.Spawn(instructions, "0", "verify", folder["Graph9.dll"]);

            Assert.Equal(0, run.Code);
            Assert.Contains($"batch width {batchWidth}.", run.Output);
        }
    }
}
