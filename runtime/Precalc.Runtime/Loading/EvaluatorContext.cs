using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;

namespace Precalc.Loading;

/// <summary>
/// The context of one load, so that two evaluators may have one name. It is collected with the last of its evaluators.
/// </summary>
/// <param name="folder">Where the assembly's kernels may be, if it came from a file.</param>
[RequiresUnreferencedCode("Loads assemblies by path.")]
internal sealed class EvaluatorContext(string? folder) : AssemblyLoadContext("Precalc evaluator", isCollectible: true)
{
    public Assembly LoadImage(byte[] image)
    {
        using var stream = new MemoryStream(image);
        return LoadFromStream(stream);
    }

    /// <summary>All share this runtime. Kernels beside the file come before any that the application has.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        Assembly runtime = typeof(Evaluator).Assembly;
        if (assemblyName.Name == runtime.GetName().Name)
        {
            return runtime;
        }

        if (folder is null || assemblyName.Name?.EndsWith(".Kernels", StringComparison.Ordinal) != true)
        {
            return null;
        }

        return LoadImage(File.ReadAllBytes(Path.Combine(folder, Path.GetFileName($"{assemblyName.Name}.dll"))));
    }
}
