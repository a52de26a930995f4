using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Precalc.CompilerServices;

namespace Precalc.Released;

/// <summary>An <see cref="IKernel"/> of format version 1 or 2, as today's kernel.</summary>
/// <remarks>Kernels of those versions wrote Z to their first output. Z now goes to the second output.</remarks>
internal sealed class ReleasedKernel<T>(int lanes, bool isNormalizer)
    : RowKernel(T.Rows, (2 + T.Slots) * lanes, unit: 1)
    where T : struct, IKernel
{
    public override void Run(
        ref double p,
        ref double q,
        ref double work,
        ref double first,
        ref double second,
        nuint stride
    )
    {
        first = ref isNormalizer ? ref second : ref first;
        if (lanes == 1)
        {
            T.Run(ref p, ref q, ref work, ref first, ref second);
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            T.Run(ref Wide(ref p), ref Wide(ref q), ref Wide(ref work), ref first, ref second, stride);
        }
        else
        {
            T.Run(ref Native(ref p), ref Native(ref q), ref Native(ref work), ref first, ref second, stride);
        }
    }

    private static ref Vector512<double> Wide(ref double lane) => ref Unsafe.As<double, Vector512<double>>(ref lane);

    private static ref Vector<double> Native(ref double lane) => ref Unsafe.As<double, Vector<double>>(ref lane);
}
