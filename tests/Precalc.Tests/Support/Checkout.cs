using System.Text.Json.Nodes;
using Precalc.IO;

namespace Precalc.Tests.Support;

/// <summary>The files of the repository that tests read.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Sightings => PathOf("docs/examples/sightings.json");

    public static string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>A made-up file of a kind that is easy to misread.</summary>
    public static string Input(string name) => PathOf($"tests/Precalc.Tests/Inputs/{name}");

    public static string CaseFile(string name) => PathOf($"tests/Precalc.Tests/Cases/{name}.json");

    /// <summary>Evidence, and its known answers.</summary>
    public static (Evidence Evidence, JsonNode Known) Case(string name) =>
        (EvidenceFile.Read(CaseFile(name)), JsonNode.Parse(File.ReadAllText(CaseFile($"{name}.expected"))));

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Precalc.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
