using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Scriban;
using Scriban.Runtime;

namespace Precalc.Generator.Emission;

/// <summary>Fills the template of an evaluator with printed statements.</summary>
internal static class SourceWriter
{
    /// <summary>The version of the contract with the runtime that the templates are written for.</summary>
    public const int FormatVersion = 2;

    public static string Write(GenerationRequest request, EvaluatorCode code)
    {
        EvaluatorShape shape = request.Shape;
        Kernel[] kernels = code.Kernels.All;
        LongPieces pieces = code.Kernels.Table?.Pieces ?? new LongPieces();
        KernelLayout[] layouts = [.. kernels.Select(kernel => new KernelLayout(kernel))];
        var model = new ScriptObject();
        model.Import(
            new
            {
                request.Command,
                request.Namespace,
                request.ClassName,
                FormatVersion,
                code.IsSplit,
                Splits = code.Forms.Select(form => SplitSource.Describe(request, form)).ToArray(),
                LastResort = VectorForm.OfOneScenario[^1].Name,
                HasLanes = Array.Exists(code.Forms, form => form.Plan.Split.Form.IsAcrossScenarios),
                code.HasTableInLoops,
                TableSlots = code.Forms.Select(form => form.TableLength).DefaultIfEmpty().Max(),
                N = shape.VertexCount,
                shape.RowCount,
                shape.HasAllPaths,

                // A method cannot have the name of its class, and these were allowed before the methods came.
                HasBestPath = shape.HasAllPaths && request.ClassName is not ("BestPath" or "BestPathBatch"),
                Chosen = string.Join(", ", shape.Chosen.Select(Construct)),
                Visibility = request.IsInternal ? "internal" : "public",
                Fixed = request
                    .OrderedFixedMasses.Select(pair => new
                    {
                        Name = pair.Key.ToString(),
                        Value = CSharpPrinter.Literal(pair.Value),
                    })
                    .ToArray(),
                Table = shape.RowCount > 0 ? "TableKernel" : "NoKernel",
                request.HasGradient,
                MassCount = MassId.Count(shape.VertexCount),
                PathGradient = shape.Chosen.Count > 0 ? "PathGradientKernel" : "NoKernel",
                Credibilities = Fields(MassId.All(shape.VertexCount).Where(mass => !mass.IsDoubt)),
                Doubts = Fields(MassId.All(shape.VertexCount).Where(mass => mass.IsDoubt)),
                Pieces = Fields(pieces.All.Select(piece => $"0x{piece:X}")),
                PieceNames = Fields(pieces.All.Select((_, input) => pieces.NameOf(input))),
                Slots = Fields(
                    Enumerable
                        .Range(0, layouts.Select(layout => layout.SlotCount).DefaultIfEmpty().Max())
                        .Select(slot => $"s{slot}")
                ),
                Kernels = kernels.Zip(layouts, (kernel, layout) => Describe(shape, kernel, layout)).ToArray(),
            }
        );

        model["split_kernels"] = code.IsSplit ? Render("Split.scriban", model) : "";
        return Render("Evaluator.scriban", model);
    }

    private static string Render(string template, ScriptObject model)
    {
        // By default Scriban cuts its output at 1 MiB and its loops at 1,000 turns.
        var context = new TemplateContext
        {
            LimitToString = 0,
            LoopLimit = 0,
            StrictVariables = true,
            NewLine = "\n",
        };
        context.PushGlobal(model);
        using var reader = new StreamReader(typeof(SourceWriter).Assembly.GetManifestResourceStream(template)!);
        return Template.Parse(reader.ReadToEnd().ReplaceLineEndings("\n")).Render(context);
    }

    private static string Construct(Proposition proposition)
    {
        return proposition is PathPattern pattern
            ? $"global::Precalc.PathPattern.Of({List(pattern.Through)}, {List(pattern.Avoiding)})"
            : $"global::Precalc.VertexPath.Of({List(((VertexPath)proposition).Vertices)})";

        static string List(ReadOnlySpan<int> vertices) => $"new int[] {{ {string.Join(", ", vertices.ToArray())} }}";
    }

    private static string[] Fields<T>(IEnumerable<T> names) =>
        [.. names.Chunk(12).Select(line => string.Join(", ", line))];

    private static object Describe(EvaluatorShape shape, Kernel kernel, KernelLayout layout)
    {
        object scalar = Form("Scalar", "double", null);
        return new
        {
            kernel.Name,
            kernel.Operations,

            kernel.Rows,
            layout.SlotCount,
            Outputs = kernel.Normalises ? "ref double support, ref double plausibility" : "ref double result",
            Arguments = kernel.Normalises ? "ref first, ref second" : "ref first",
            IsScalarOnly = kernel.Pieces is not null,
            Forms = kernel.Pieces is null
                ? new[]
                {
                    scalar,
                    Form("Wide", "Vector512<double>", "Vector512"),
                    Form("Native", "NativeDoubles", "NativeVector"),
                }
                : [scalar],
        };

        object Form(string name, string type, string? vector)
        {
            var printer = new StatementPrinter(shape, kernel, layout, vector);
            return new
            {
                Name = name,
                Type = type,
                StrideParameter = vector is null ? "" : ", nuint stride",
                StrideArgument = vector is null ? "" : ", stride",

                // One scenario is often evaluated once, where a full JIT would cost more than it saves. A batch is not.
                Options = "MethodImplOptions.NoInlining"
                    + (vector is null ? "" : " | MethodImplOptions.AggressiveOptimization"),
                Parts = layout.Parts.Select((_, part) => string.Join('\n', printer.Print(part))).ToArray(),
            };
        }
    }
}
