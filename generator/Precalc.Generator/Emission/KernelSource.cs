using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>What the template needs to write a kernel that is expanded in full.</summary>
internal static class KernelSource
{
    public static object Describe(EvaluatorCode code, Kernel kernel, KernelLayout layout)
    {
        VectorSyntax[] vectors = [.. VectorForm.OfBatch.Select(form => new VectorSyntax(form))];
        bool hasLanes = !kernel.Normalises || (code.HasRowsInLanes && !kernel.LeavesOutZeros);
        object scalar = Form("Scalar", "double", vector: null);
        return new
        {
            kernel.Name,
            kernel.Operations,
            kernel.Rows,
            layout.SlotCount,
            Outputs = kernel.Normalises ? "ref double support, ref double plausibility" : "ref double result",
            Arguments = kernel.Normalises ? "ref first, ref second" : "ref first",
            Forms = hasLanes ? [scalar, InLanes("Wide", vectors[0]), InLanes("Native", vectors[1])] : new[] { scalar },
            MissingForms = hasLanes ? [] : Array.ConvertAll(vectors, vector => vector.Type),
        };

        object InLanes(string name, VectorSyntax vector) => Form(name, vector.Type, vector.Class);

        object Form(string name, string type, string? vector)
        {
            var printer = new StatementPrinter(code.Variables, kernel, layout, vector);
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
