using System.Numerics;
using System.Runtime.Intrinsics;
using Precalc.CompilerServices;
using Precalc.Driving;

namespace Precalc.Released;

/// <summary>Makes the calls that the entry points of format versions 1 and 2 forward to.</summary>
/// <remarks>
/// Nothing in this folder is used by code that is generated today. The types of a kernel belong to one evaluator, so a
/// static field of a class over those types keeps its call.
/// </remarks>
internal static class ReleasedCalls
{
    public static int Lanes => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    /// <param name="method">What is called.</param>
    /// <param name="graph">The evaluator's graph.</param>
    /// <param name="formOf">Makes the kernels for so many lanes.</param>
    /// <param name="hasLanes">Whether there are any for more than one.</param>
    public static Call Make(Method method, Graph graph, Func<int, KernelForm> formOf, bool hasLanes = true) =>
        new JobFactory(graph, formOf(1), hasLanes && Vector.IsHardwareAccelerated ? formOf(Lanes) : null).CallFor(
            method
        );

    /// <summary>Null for <see cref="NoKernel"/>.</summary>
    public static RowKernel? Kernel<T>(int lanes, bool isNormalizer = false)
        where T : struct, IKernel => T.Rows == 0 ? null : new ReleasedKernel<T>(lanes, isNormalizer);

    /// <summary>The call of a full expansion. Which kernels it is given tells which method it is.</summary>
    public static class Expanded<TConflict, TNormalizer, TTable>
        where TConflict : struct, IKernel
        where TNormalizer : struct, IKernel
        where TTable : struct, IKernel
    {
        private static Call? _call;

        private static Method Method =>
            (TConflict.Rows, TNormalizer.Rows) switch
            {
                (1, 0) => Method.Conflict,
                (_, 0) => Method.ConflictGradient,
                (0, _) => Method.PathGradient,
                _ => Method.Evaluate,
            };

        public static Call For(int n) => _call ??= Make(Method, new Graph(n, fixedMasses: null), Form);

        public static Call For(EvaluatorShape shape) => _call ??= Make(Method, Graph.Of(shape), Form);

        public static KernelForm Form(int lanes) =>
            new(lanes)
            {
                Conflict = Method == Method.ConflictGradient ? null : Kernel<TConflict>(lanes),
                Normalizer = Kernel<TNormalizer>(lanes, isNormalizer: true),
                Table = Kernel<TTable>(lanes),
                ConflictGradient = Kernel<TConflict>(lanes),
                PathGradient = Kernel<TTable>(lanes),
            };
    }
}
