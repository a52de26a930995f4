using System.Reflection;
using System.Runtime.CompilerServices;
using Precalc.Generated;
using Precalc.Generator;
using Precalc.Generator.Requests;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Support;

namespace Precalc.Tests.Runtime;

public class EvaluatorLoaderTests
{
    [Fact]
    public void A_file_that_is_no_assembly_is_refused() =>
        Assert.Contains("not a .NET assembly", RefusalOf(Checkout.Sightings));

    [Fact]
    public void So_is_a_foreign_assembly() =>
        Assert.Contains("holds no Precalc evaluator", RefusalOf(typeof(Dyadic).Assembly.Location));

    [Fact]
    public void An_image_in_memory_is_refused_under_its_name()
    {
        var error = Assert.Throws<EvaluatorLoadException>(() => EvaluatorLoader.LoadImage([1, 2, 3], "the download"));

        Assert.StartsWith("the download is not a Precalc evaluator", error.Message);
    }

    [Fact]
    public void A_library_without_its_kernels_is_refused_by_their_name()
    {
        using var folder = new TemporaryFolder();
        File.Copy(typeof(Graph3).Assembly.Location, folder["Library.dll"]);

        Assert.Contains("Precalc.Generated.Graph.Kernels.dll", RefusalOf(folder["Library.dll"]));
    }

    [Fact]
    public void What_was_loaded_is_collected_with_its_evaluator()
    {
        WeakReference assembly = LoadAndUse();

        for (int attempt = 0; attempt < 20 && assembly.IsAlive; attempt++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(assembly.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference LoadAndUse()
    {
        string name = $"Collected{Guid.NewGuid():N}";
        byte[] image = Pipeline
            .Generate(new GenerationRequest(new EvaluatorShape(2, allPaths: true), className: name))
            .Assembly;
        Evaluator evaluator = EvaluatorLoader.LoadImage(image, name);

        // Its dependencies are loaded only now, so its context must have outlived a collection.
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.Equal(0.125, evaluator.Conflict([0.5, 0.5], [0.5]));
        Assembly[] loaded = Array.FindAll(AppDomain.CurrentDomain.GetAssemblies(), assembly =>
            assembly.GetName().Name == name
        );
        GC.KeepAlive(evaluator);
        return new WeakReference(loaded[^1], trackResurrection: true);
    }

    private static string RefusalOf(string path) =>
        Assert.Throws<EvaluatorLoadException>(() => EvaluatorLoader.Load(path)).Message;
}
