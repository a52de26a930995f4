using System.Diagnostics.CodeAnalysis;
using Precalc.Generator.Files;
using Precalc.Generator.Requests;

namespace Precalc.Generator;

/// <summary>An evaluator that has been generated, compiled and checked in memory. It is thread-safe.</summary>
public sealed class GeneratedEvaluator
{
    private const string NeedsJit =
        "Compiles and loads an assembly. In a trimmed or Native AOT application, generate at build time instead.";

    private readonly GeneratedFiles _files;

    private GeneratedEvaluator(GeneratedFiles files) => _files = files;

    /// <summary>Expands the formulas of a request, compiles them, and checks the result. No file is written.</summary>
    /// <param name="request">What to generate.</param>
    /// <param name="progress">Told the name of each of the four stages as it starts, on the calling thread.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">The request is not valid.</exception>
    /// <exception cref="LimitExceededException">The evaluator would be too large.</exception>
    /// <exception cref="TotalConflictException">The fixed masses contradict each other with certainty.</exception>
    /// <exception cref="VerificationException">The compiled code failed its check.</exception>
    [RequiresUnreferencedCode(NeedsJit)]
    [RequiresDynamicCode(NeedsJit)]
    public static GeneratedEvaluator Generate(
        EvaluatorRequest request,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        return new GeneratedEvaluator(Pipeline.Generate(request.Check(), progress, cancellationToken));
    }

    /// <summary>Loads the evaluator for a fixed number of vertices. Keep the result, since each call loads anew.</summary>
    /// <param name="vertexCount">Which size to load. The size is needed only for a range.</param>
    /// <exception cref="EvaluatorLoadException">The request was for a window, or for other sizes.</exception>
    public Evaluator Load(int? vertexCount = null) =>
        _files.Request is WindowRequest
            ? throw new EvaluatorLoadException($"{_files.Request.ClassName} is a window. Call LoadWindow.")
            : EvaluatorLoader.LoadImage(_files.Assembly, _files.Request.ClassName, vertexCount);

    /// <summary>Loads the evaluator for a window. Keep the result, since each call loads anew.</summary>
    /// <exception cref="EvaluatorLoadException">The request was not for a window.</exception>
    public WindowEvaluator LoadWindow() =>
        EvaluatorLoader.LoadAll(_files.Assembly, _files.Request.ClassName).Windows is [var window]
            ? window
            : throw new EvaluatorLoadException(
                $"{_files.Request.ClassName} was generated for a number of vertices, not for a window."
            );

    /// <summary>
    /// Writes the source, the assembly, the formulas and the manifest. No file is replaced until all are written.
    /// </summary>
    /// <param name="folder">The folder to write to, which is created if it does not exist.</param>
    /// <returns>The paths of the files.</returns>
    /// <exception cref="IOException">A file cannot be written.</exception>
    public IReadOnlyList<string> WriteTo(string folder) => AtomicFile.WriteAll(folder, _files.Contents());
}
