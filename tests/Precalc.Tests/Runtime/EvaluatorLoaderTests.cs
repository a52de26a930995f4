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

    private static string RefusalOf(string path) =>
        Assert.Throws<EvaluatorLoadException>(() => EvaluatorLoader.Load(path)).Message;
}
