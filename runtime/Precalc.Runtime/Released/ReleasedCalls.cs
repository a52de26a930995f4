using System.Numerics;
using Precalc.CompilerServices;
using Precalc.Driving;
using Precalc.Vectors;

namespace Precalc.Released;

/// <summary>Makes the calls that the entry points of format versions 1 and 2 forward to.</summary>
/// <remarks>Nothing in this folder is used by code that is generated today.</remarks>
internal static class ReleasedCalls
{
    public static Call Make(Method method, Graph graph, Func<int, KernelForm> formOfLanes, bool hasLanes = true) =>
        new(
            method,
            graph,
            formOfLanes(1),
            hasLanes && Vector.IsHardwareAccelerated ? formOfLanes(VectorMemory.WidestLaneCount) : null
        );

    /// <summary>Null for <see cref="NoKernel"/>.</summary>
    public static RowKernel? Kernel<T>(int lanes, bool isNormalizer = false)
        where T : struct, IKernel => T.Rows == 0 ? null : new ReleasedKernel<T>(lanes, isNormalizer);

    /// <summary>The calls of a full expansion. The types of its kernels belong to one evaluator, so they key these.</summary>
    public static class Expanded<TConflict, TNormalizer, TRows>
        where TConflict : struct, IKernel
        where TNormalizer : struct, IKernel
        where TRows : struct, IKernel
    {
        private static readonly Call?[] ByMethod = new Call?[Enum.GetValues<Method>().Length];

        /// <summary>Only the gradient of the paths is normalised without k.</summary>
        public static Call Normalising(int n, EvaluatorShape? shape = null) =>
            For(TConflict.Rows > 0 ? Method.Evaluate : Method.PathGradient, n, shape);

        public static Call For(Method method, int n, EvaluatorShape? shape = null) =>
            ByMethod[(int)method] ??= Make(
                method,
                shape is null ? new Graph(n, fixedMasses: null) : Graph.Of(shape),
                Form
            );

        private static KernelForm Form(int lanes) =>
            new(lanes)
            {
                Conflict = Kernel<TConflict>(lanes),
                Normalizer = Kernel<TNormalizer>(lanes, isNormalizer: true),
                Table = Kernel<TRows>(lanes),
                ConflictGradient = Kernel<TRows>(lanes),
                PathGradient = Kernel<TRows>(lanes),
            };
    }
}
