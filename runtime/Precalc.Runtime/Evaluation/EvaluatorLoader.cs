using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;
using Precalc.CompilerServices;

namespace Precalc;

/// <summary>Loads an emitted assembly at run time. An application that references one at compile time does not need this.</summary>
public static class EvaluatorLoader
{
    private const string NeedsJit =
        "Loads an assembly by path. In a trimmed or Native AOT application, reference the assembly instead.";

    /// <summary>Loads the evaluator in a file. An assembly is code: load only what you trust.</summary>
    /// <param name="path">The assembly. It is not kept open.</param>
    /// <param name="vertexCount">If given, the number of vertices that the evaluator must have.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="EvaluatorLoadException">It holds no such evaluator, or its format version is unknown.</exception>
    [RequiresUnreferencedCode(NeedsJit)]
    [RequiresDynamicCode(NeedsJit)]
    public static Evaluator Load(string path, int? vertexCount = null) =>
        Load(File.ReadAllBytes(path), path, vertexCount);

    [RequiresUnreferencedCode(NeedsJit)]
    internal static Evaluator Load(byte[] image, string name, int? vertexCount)
    {
        Evaluator[] all;
        try
        {
            using var stream = new MemoryStream(image);
            all =
            [
                .. new Context()
                    .LoadFromStream(stream)
                    .GetCustomAttributes<EmittedEvaluatorAttribute>()
                    .Select(mark => Open(mark, name)),
            ];
        }
        catch (Exception e)
            when (e
                    is BadImageFormatException
                        or IOException
                        or TypeLoadException
                        or MissingMemberException
                        or TargetInvocationException
            )
        {
            throw new EvaluatorLoadException(
                $"{name} is not a Precalc evaluator: it is not a .NET assembly, or it is damaged.",
                e
            );
        }

        if (all.Length == 0)
        {
            throw new EvaluatorLoadException(
                $"{name} is a .NET assembly, but it holds no Precalc evaluator. Make one with 'precalc generate'."
            );
        }

        string sizes = string.Join(", ", all.Select(evaluator => evaluator.Shape.VertexCount).Order());
        return all.Where(evaluator => vertexCount is null || evaluator.Shape.VertexCount == vertexCount)
            .ToArray() switch
        {
            [var only] => only,
            [] => throw new EvaluatorLoadException(
                $"{name} was generated for {sizes} vertices, not for {vertexCount}."
            ),
            _ => throw new EvaluatorLoadException(
                $"{name} holds several evaluators, for {sizes} vertices. Reference it and name the class."
            ),
        };
    }

    [RequiresUnreferencedCode(NeedsJit)]
    private static Evaluator Open(EmittedEvaluatorAttribute mark, string name)
    {
        if (mark.FormatVersion != EmittedEvaluatorAttribute.CurrentFormatVersion)
        {
            throw new EvaluatorLoadException(
                $"{name} has format version {mark.FormatVersion}, but this runtime reads version "
                    + $"{EmittedEvaluatorAttribute.CurrentFormatVersion}. Update Precalc, or generate the evaluator again."
            );
        }

        return mark.EvaluatorClass.GetProperty(nameof(Evaluator), BindingFlags.Public | BindingFlags.Static)
                ?.GetValue(null) as Evaluator
            ?? throw new EvaluatorLoadException(
                $"{name} is not a Precalc evaluator: {mark.EvaluatorClass} has no property Evaluator."
            );
    }

    /// <summary>A context for each file, so that two evaluators may have one name. All share this runtime.</summary>
    private sealed class Context() : AssemblyLoadContext("Precalc evaluator")
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name == typeof(Evaluator).Assembly.GetName().Name ? typeof(Evaluator).Assembly : null;
    }
}
