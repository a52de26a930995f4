using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Precalc.Loading;

namespace Precalc;

/// <summary>
/// Loads an emitted assembly at run time. An application that references one at compile time does not need this.
/// </summary>
public static class EvaluatorLoader
{
    /// <summary>
    /// The latest version of the contract between emitted code and <c>Precalc.CompilerServices</c>. Each includes the
    /// earlier ones.
    /// </summary>
    private const int LatestFormatVersion = 3;

    private const string NeedsJit =
        "Loads an assembly by path. In a trimmed or Native AOT application, reference the assembly instead.";

    /// <summary>Loads the evaluator in a file. An assembly is code: load only what you trust.</summary>
    /// <param name="path">
    /// An emitted assembly, or a library that has evaluators, with its kernels beside it. The file is not kept open.
    /// </param>
    /// <param name="vertexCount">If given, the number of vertices that the evaluator must have.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="EvaluatorLoadException">
    /// The assembly holds no such evaluator, or its format version is unknown.
    /// </exception>
    [RequiresUnreferencedCode(NeedsJit)]
    [RequiresDynamicCode(NeedsJit)]
    public static Evaluator Load(string path, int? vertexCount = null) => Choose(LoadAll(path), path, vertexCount);

    /// <summary>
    /// Loads the evaluator in an assembly that is in memory. An assembly is code: load only what you trust.
    /// </summary>
    /// <param name="image">The bytes of the assembly.</param>
    /// <param name="name">The name of the assembly in error messages.</param>
    /// <param name="vertexCount">If given, the number of vertices that the evaluator must have.</param>
    /// <exception cref="EvaluatorLoadException">
    /// The assembly holds no such evaluator, or its format version is unknown.
    /// </exception>
    [RequiresUnreferencedCode(NeedsJit)]
    [RequiresDynamicCode(NeedsJit)]
    public static Evaluator LoadImage(byte[] image, string name, int? vertexCount = null) =>
        Choose(LoadAll(image, name), name, vertexCount);

    /// <summary>Loads the window in a file. An assembly is code: load only what you trust.</summary>
    /// <param name="path">
    /// An emitted assembly, or a library that has one window, with its kernels beside it. The file is not kept open.
    /// </param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="EvaluatorLoadException">
    /// The assembly holds no window or several, or its format version is unknown.
    /// </exception>
    [RequiresUnreferencedCode(NeedsJit)]
    [RequiresDynamicCode(NeedsJit)]
    public static WindowEvaluator LoadWindow(string path) =>
        LoadAll(path).Windows switch
        {
            [var only] => only,
            [] => throw new EvaluatorLoadException($"{path} was generated for a number of vertices, not for a window."),
            var several => throw new EvaluatorLoadException(
                $"{path} holds several windows, of {Widths(several)}. Reference it and name the class, or call LoadAll."
            ),
        };

    /// <summary>
    /// Loads every evaluator in a file, such as each size of a range. An assembly is code: load only what you trust.
    /// </summary>
    /// <inheritdoc cref="Load"/>
    [RequiresUnreferencedCode(NeedsJit)]
    [RequiresDynamicCode(NeedsJit)]
    public static LoadedEvaluators LoadAll(string path)
    {
        if (Directory.Exists(path))
        {
            throw new EvaluatorLoadException($"{path} is a folder. Name the evaluator's .dll file in that folder.");
        }

        return OpenAll(File.ReadAllBytes(path), path, Path.GetDirectoryName(Path.GetFullPath(path)));
    }

    /// <summary>
    /// Loads every evaluator in an assembly that is in memory. An assembly is code: load only what you trust.
    /// </summary>
    /// <inheritdoc cref="LoadImage"/>
    [RequiresUnreferencedCode(NeedsJit)]
    [RequiresDynamicCode(NeedsJit)]
    public static LoadedEvaluators LoadAll(byte[] image, string name)
    {
        ArgumentNullException.ThrowIfNull(image);
        return OpenAll(image, name, folder: null);
    }

    private static string Widths(IEnumerable<WindowEvaluator> windows) =>
        string.Join(", ", windows.Select(window => window.Width));

    private static Evaluator Choose(LoadedEvaluators all, string name, int? vertexCount)
    {
        if (all.Graphs.Count == 0)
        {
            throw new EvaluatorLoadException(
                $"{name} was generated for a window of {Widths(all.Windows)}, not for a number of vertices."
            );
        }

        Evaluator[] fitting =
        [
            .. all.Graphs.Where(graph => vertexCount is null || graph.Shape.VertexCount == vertexCount),
        ];
        string sizes = string.Join(", ", all.Graphs.Select(graph => graph.Shape.VertexCount));
        return fitting switch
        {
            [var only] => only,
            [] => throw new EvaluatorLoadException(
                $"{name} was generated for {sizes} vertices, not for {vertexCount}."
            ),
            _ => throw new EvaluatorLoadException(
                $"{name} holds several evaluators, for {sizes} vertices. Give Load the number of vertices, or reference the assembly and name the class."
            ),
        };
    }

    [RequiresUnreferencedCode(NeedsJit)]
    private static LoadedEvaluators OpenAll(byte[] image, string name, string? folder)
    {
        var context = new EvaluatorContext(folder);
        try
        {
            List<(int FormatVersion, string ClassName)> marks = EvaluatorMarks.In(image);
            marks.ForEach(mark => CheckVersion(mark.FormatVersion, name));
            Assembly assembly = marks.Count > 0 ? context.LoadImage(image) : throw HoldsNoEvaluator(name);
            return new([.. marks.Select(mark => Open(assembly.GetType(mark.ClassName, throwOnError: true)!, name))]);
        }
        catch (Exception e) when (e.GetBaseException() is FileNotFoundException missing)
        {
            throw new EvaluatorLoadException($"{name} needs {missing.FileName}, which is not there.", e);
        }
        catch (Exception e) when (MeansDamage(e))
        {
            throw new EvaluatorLoadException(
                $"{name} is not a Precalc evaluator: it is not a .NET assembly, or it is damaged.",
                e
            );
        }
        finally
        {
            // Opening has loaded the kernels. The context now lasts just as long as the evaluators are in use.
            context.Unload();
        }
    }

    private static EvaluatorLoadException HoldsNoEvaluator(string name) =>
        new($"{name} is a .NET assembly, but it holds no Precalc evaluator. Make one with 'precalc generate'.");

    private static bool MeansDamage(Exception e) =>
        e
            is BadImageFormatException
                or IOException
                or ArgumentException
                or TypeLoadException
                or MissingMemberException
                or TargetInvocationException;

    private static void CheckVersion(int formatVersion, string name)
    {
        if (formatVersion is < 1 or > LatestFormatVersion)
        {
            throw new EvaluatorLoadException(
                $"{name} has format version {formatVersion}, but this runtime reads versions 1 to "
                    + $"{LatestFormatVersion}. Update Precalc, or generate the evaluator again."
            );
        }
    }

    [RequiresUnreferencedCode(NeedsJit)]
    private static object Open(Type emitted, string name)
    {
        PropertyInfo? property = emitted.GetProperty(nameof(Evaluator), BindingFlags.Public | BindingFlags.Static);
        return property?.GetValue(null) is (Evaluator or WindowEvaluator) and var evaluator
            ? evaluator
            : throw new EvaluatorLoadException(
                $"{name} is not a Precalc evaluator: {emitted} has no property Evaluator."
            );
    }
}
