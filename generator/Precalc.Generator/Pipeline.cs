using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Precalc.Generator.Checking;
using Precalc.Generator.Compilation;
using Precalc.Generator.Emission;
using Precalc.Generator.Formulas.Page;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;

namespace Precalc.Generator;

/// <summary>From a request to checked files. Each stage has a folder.</summary>
internal static class Pipeline
{
    public const int StageCount = 4;

    /// <summary>An evaluator may take a gigabyte to check, and each uses several cores for part of its time.</summary>
    public const int MostAtOnce = 2;

    /// <exception cref="VerificationException">
    /// What was compiled fails its check.
    /// </exception>
    public static GeneratedFiles Generate(GenerationRequest request, Action<string>? onStage = null)
    {
        onStage?.Invoke("Expanding and simplifying the formulas");
        GenerationRequest[] sizes = request.Evaluators();
        EvaluatorCode[] codes = ForEach(sizes, size => Expand(sizes[size]));

        onStage?.Invoke("Writing C#");
        ClassFiles[] ofSizes = ForEach(sizes, size => Write(sizes[size], codes[size]));
        ClassFiles[] classes = request.IsRange ? [WriteRange(request), .. ofSizes] : ofSizes;

        onStage?.Invoke("Compiling");
        (string Name, string Text)[] sources =
        [
            .. classes.Where(files => files.Source is not null).Select(files => (files.SourceName, files.Source!)),
        ];
        (byte[] assembly, byte[] documentation) = Compiler.Compile(request.AssemblyName, sources);

        onStage?.Invoke("Checking against known results");
        Evaluator[] evaluators =
        [
            .. EvaluatorLoader.LoadAll(assembly, request.ClassName).OrderBy(evaluator => evaluator.Shape.VertexCount),
        ];
        ForEach(sizes, size => Verifier.Verify(evaluators[size], codes[size].Plan, GenerateAndLoad));

        string manifest = Manifest.Write(request, [.. sizes.Zip(codes, Manifest.Describe)]);
        return new GeneratedFiles(request, classes, assembly, documentation, manifest);
    }

    /// <summary>Checks an evaluator, and returns the largest relative error.</summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Verify(Evaluator evaluator) =>
        Verifier.Verify(evaluator, Planner.Plan(evaluator.Shape, hasGradient: false).Plan, GenerateAndLoad);

    private static EvaluatorCode Expand(GenerationRequest request)
    {
        var code = EvaluatorCode.Expand(request);
        CodeletCheck.Run(code);
        return code;
    }

    private static ClassFiles Write(GenerationRequest request, EvaluatorCode code)
    {
        string source = SourceWriter.Write(request, code);
        string? front = request.HasFrontApart ? SourceWriter.WriteFront(request) : null;
        return new ClassFiles(request, source, front, FormulaPage.Write(request, code, source));
    }

    private static ClassFiles WriteRange(GenerationRequest request)
    {
        string text = SourceWriter.WriteRange(request);
        string index = FormulaPage.WriteIndex(request);
        return request.HasFrontApart
            ? new ClassFiles(request, Source: null, text, index)
            : new ClassFiles(request, text, Front: null, index);
    }

    /// <summary>Runs a stage for the number of each size, a few at a time. The largest take longest, and so start first.</summary>
    private static T[] ForEach<T>(GenerationRequest[] sizes, Func<int, T> stage)
    {
        var results = new T[sizes.Length];
        try
        {
            Parallel.ForEach(
                Partitioner.Create(
                    Enumerable.Range(0, sizes.Length).Reverse(),
                    EnumerablePartitionerOptions.NoBuffering
                ),
                new ParallelOptions { MaxDegreeOfParallelism = Math.Min(MostAtOnce, sizes.Length) },
                size => results[size] = Run(size)
            );
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        return results;

        T Run(int size)
        {
            string place = $"For {sizes[size].Shape.VertexCount} vertices: ";
            try
            {
                return stage(size);
            }
            catch (LimitExceededException e) when (sizes.Length > 1)
            {
                throw new LimitExceededException(place + e.Message);
            }
            catch (VerificationException e) when (sizes.Length > 1)
            {
                throw new VerificationException(place + e.Message);
            }
        }
    }

    private static Evaluator GenerateAndLoad(EvaluatorShape shape)
    {
        var request = new GenerationRequest(shape);
        return EvaluatorLoader.LoadImage(Generate(request).Assembly, request.ClassName);
    }
}
