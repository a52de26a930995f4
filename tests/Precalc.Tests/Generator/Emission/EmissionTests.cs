using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.PortableExecutable;
using System.Runtime.Intrinsics.X86;
using Precalc.Generator;
using Precalc.Generator.Compilation;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Emission;

public class EmissionTests
{
    private static readonly Lazy<GeneratedFiles> Large = new(() => Algorithms.GenerateAllPaths(9));

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_committed_output_has_not_drifted(int n)
    {
        GeneratedFiles fresh = Algorithms.GenerateAllPaths(n);

        AssertCommitted($"Graph{n}.cs", fresh.Source);
        AssertCommitted("manifest.json", fresh.Manifest);
        AssertCommitted("formulas.md", fresh.Formulas);

        void AssertCommitted(string name, string text) =>
            Assert.True(
                text == File.ReadAllText(Checkout.PathOf($"generated/Graph{n}/{name}")),
                $"{name} differs. Run: dotnet cake --target Generate"
            );
    }

    [Fact]
    public void Source_larger_than_a_mebibyte_is_whole()
    {
        string source = Large.Value.Source;

        // The last path has a support and a plausibility in each of three widths.
        Assert.True(source.Length > 1 << 20);
        Assert.Equal(6, source.AsSpan().Count("// path 1,2,3,4,5,6,7,8,9\n"));
        Assert.EndsWith("    }\n}\n", source);
    }

    [Fact]
    public void Every_method_is_within_the_limits_of_the_optimising_JIT()
    {
        const BindingFlags AllStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        MethodInfo[] methods =
        [
            .. Assembly.Load(Large.Value.Assembly).GetTypes().SelectMany(type => type.GetMethods(AllStatic)),
        ];

        Assert.True(methods.Length > 60);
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
            Algorithms.GenerateAllPaths(2).Source + "class Vector; class Vector<T>; class Range; class Evaluator;";

        Assert.NotEmpty(Compiler.Compile("Graph2", source).Assembly);
    }

    [Fact]
    public void An_emitted_assembly_carries_its_symbols()
    {
        using var reader = new PEReader(new MemoryStream(Algorithms.GenerateAllPaths(2).Assembly));

        Assert.Contains(reader.ReadDebugDirectory(), entry =>
            entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb
        );
    }

    private static void AssertVerifiesWithout(string instructions, int batchWidth)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["Graph9.dll"], Large.Value.Assembly);

        Tool run = Tool.Spawn(instructions, "0", "verify", folder["Graph9.dll"]);

        Assert.Equal(0, run.Code);
        Assert.Contains($"batch width {batchWidth}.", run.Output);
    }
}
