using System.Reflection;
using Precalc.CompilerServices;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Checking;

/// <summary>The private kernels of an evaluator, of which it runs only those for this machine.</summary>
internal sealed class EmittedParts(Evaluator evaluator)
{
    /// <summary>Those of one scenario. There are none if it is expanded in full.</summary>
    public SplitKernel[] SplitKernels() => OfEachWidth<SplitKernel>(form => form.Name);

    public GradientKernel[] GradientKernels() => OfEachWidth<GradientKernel>(form => form.GradientName);

    public SplitRunner SplitRunner() => (SplitRunner)Nested("Split")!.GetField("Runner")!.GetValue(null)!;

    /// <summary>The length of the work area of a table that is in loops.</summary>
    public int TableSlots() => (int)Nested("TableKernel")!.GetProperty(nameof(IKernel.Slots))!.GetValue(null)!;

    private T[] OfEachWidth<T>(Func<VectorForm, string> nameOf) =>
        [
            .. VectorForm
                .OfOneScenario.Select(form => Nested(nameOf(form)))
                .OfType<Type>()
                .Select(Activator.CreateInstance)
                .Cast<T>(),
        ];

    private Type? Nested(string name) => evaluator.GetType().GetNestedType(name, BindingFlags.NonPublic);
}
