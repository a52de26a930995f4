using Precalc.Tests.Support;

namespace Precalc.Tests.Compatibility;

/// <summary>The files that one release left, which the README.md of their folder describes.</summary>
internal sealed record Release(int FormatVersion)
{
    public static Release First { get; } = new(1);

    public static Release Second { get; } = new(2);

    public string PathOf(string name) =>
        Checkout.PathOf($"tests/Precalc.Tests/Compatibility/Version{FormatVersion}/{name}");

    public string AssemblyOf(string className) => PathOf($"Evaluators/{className}/{className}.dll");

    public Evaluator Load(string className) => EvaluatorLoader.Load(AssemblyOf(className));
}
