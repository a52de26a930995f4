using Precalc.Tests.Support;

namespace Precalc.Tests.Compatibility;

/// <summary>The files of the first release, which Version1/README.md describes.</summary>
internal static class Version1Files
{
    public static string PathOf(string name) => Checkout.PathOf($"tests/Precalc.Tests/Compatibility/Version1/{name}");

    public static string AssemblyOf(string className) => PathOf($"Evaluators/{className}/{className}.dll");
}
