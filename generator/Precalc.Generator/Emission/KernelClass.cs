namespace Precalc.Generator.Emission;

/// <summary>What Kernels.scriban writes for one form of vector: a static class around its kernels.</summary>
/// <param name="Name">The name of that class.</param>
/// <param name="Summary">The comment above it.</param>
/// <param name="Kernels">The kernels.</param>
internal sealed record FormClass(string Name, string Summary, KernelClass[] Kernels);

/// <summary>One kernel in one form.</summary>
/// <param name="Name">The name of its class, and of its property in the runtime's form.</param>
/// <param name="Summary">The comment above it.</param>
/// <param name="Base">The runtime's class that it derives from.</param>
/// <param name="BaseArguments">The arguments of that constructor.</param>
/// <param name="Methods">Its methods.</param>
internal sealed record KernelClass(string Name, string Summary, string Base, string BaseArguments, MethodText[] Methods)
{
    /// <summary>The body of its constructor.</summary>
    public string Setup { get; init; } = "";
}

/// <param name="Options">What the JIT is told, or nothing.</param>
/// <param name="Signature">All that stands before the body.</param>
/// <param name="Body">Its lines.</param>
internal sealed record MethodText(string Options, string Signature, string Body)
{
    public const string Optimised = "MethodImplOptions.AggressiveOptimization";
    public const string Apart = "MethodImplOptions.NoInlining";

    /// <summary>The start of a kernel's Run. Its outputs are named for what they take.</summary>
    public static string RunSignature(string first, string second) =>
        $"public override void Run(ref double credibilities, ref double doubts, ref double workArea, ref double {first}, ref double {second}, nuint stride)";

    /// <summary>Declares a local as a view of a parameter.</summary>
    public static string View(string local, string type, string parameter) =>
        type == "double"
            ? $"ref var {local} = ref {parameter};"
            : $"ref var {local} = ref Unsafe.As<double, {type}>(ref {parameter});";

    public static string[] ViewsOfMasses(string number) =>
        [View("p", $"Credibilities<{number}>", "credibilities"), View("q", $"Doubts<{number}>", "doubts")];
}
