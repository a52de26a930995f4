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
    public static GeneratedFiles Generate(
        ClassRequest request,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Start("Expanding and simplifying the formulas");
        ClassRequest[] sizes = request.Evaluators();
        Draft[] drafts = ForEach(sizes, size => Draft.Expand(sizes[size]), cancellation);

        Start("Writing C#");
        ClassFiles[] ofSizes = ForEach(sizes, size => drafts[size].Write(), cancellation);
        ClassFiles[] classes = request is GenerationRequest { IsRange: true } range
            ? [WriteRange(range), .. ofSizes]
            : ofSizes;

        Start("Compiling");
        (string Name, string Text)[] sources =
        [
            .. classes.Where(files => files.Source is not null).Select(files => (files.SourceName, files.Source!)),
        ];
        (byte[] assembly, byte[] documentation) = Compiler.Compile(request.AssemblyName, sources, cancellation);

        Start("Checking against known results");
        LoadedEvaluators compiled = EvaluatorLoader.LoadAll(assembly, request.ClassName);
        ForEach(sizes, size => drafts[size].Verify(compiled, cancellation), cancellation);

        string manifest = Manifest.Write(request, [.. drafts.Select(draft => draft.Describe())]);
        return new GeneratedFiles(request, classes, assembly, documentation, manifest);

        void Start(string stage)
        {
            progress?.Report(stage);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Checks an evaluator, and returns the largest relative error.</summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Verify(
        Evaluator evaluator,
        EvaluatorPlan? plan = null,
        CancellationToken cancellation = default
    )
    {
        plan ??= Planner.Plan(evaluator.Shape, hasGradient: false).Plan;
        return Verifier.Verify(evaluator, plan, GenerateAndLoad, cancellation);

        Evaluator GenerateAndLoad(EvaluatorShape shape)
        {
            var request = new GenerationRequest(shape);
            GeneratedFiles files = Generate(request, progress: null, cancellation);
            return EvaluatorLoader.LoadImage(files.Assembly, request.ClassName);
        }
    }

    private static ClassFiles WriteRange(GenerationRequest request)
    {
        string text = FrontSource.WriteRange(request);
        string index = FormulaPage.WriteIndex(request);
        return request.HasFrontApart
            ? new ClassFiles(request, Source: null, text, index)
            : new ClassFiles(request, text, Front: null, index);
    }

    /// <summary>Runs a stage for the number of each size, a few at a time. The largest take longest, and so start first.</summary>
    private static T[] ForEach<T>(ClassRequest[] sizes, Func<int, T> stage, CancellationToken cancellation)
    {
        var results = new T[sizes.Length];
        try
        {
            Parallel.ForEach(
                Partitioner.Create(
                    Enumerable.Range(0, sizes.Length).Reverse(),
                    EnumerablePartitionerOptions.NoBuffering
                ),
                new ParallelOptions
                {
                    MaxDegreeOfParallelism = Math.Min(MostAtOnce, sizes.Length),
                    CancellationToken = cancellation,
                },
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
            string place = sizes[size] is GenerationRequest graph ? $"For {graph.Shape.VertexCount} vertices: " : "";
            try
            {
                return stage(size);
            }
            catch (LimitExceededException e) when (sizes.Length > 1)
            {
                throw new LimitExceededException(e.Problem with { Cause = place + e.Problem.Cause });
            }
            catch (VerificationException e) when (sizes.Length > 1)
            {
                throw new VerificationException(place + e.Message);
            }
        }
    }
}
