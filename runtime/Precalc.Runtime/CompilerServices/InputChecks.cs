using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Precalc.CompilerServices;

/// <summary>The checks that every call of an emitted evaluator pays for.</summary>
internal static class InputChecks
{
    /// <summary>
    /// Read as an integer, a double in [+0, 1] is from 0 to this. So for any other, NaN too, the sign bit is set in it or in
    /// this minus it, and one OR screens all masses. Only −0 is a false alarm, which <see cref="CheckEachMass"/> lets pass.
    /// </summary>
    public const long BitsOfOne = 0x3FF0_0000_0000_0000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckScenario(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        CheckLength(nameof(p), p.Length, n, n);
        CheckLength(nameof(q), q.Length, n * (n - 1) / 2, n);
        if (
            (Screen(ref MemoryMarshal.GetReference(p), n) | Screen(ref MemoryMarshal.GetReference(q), n * (n - 1) / 2))
            != 0
        )
        {
            CheckEachMass(n, p, q, scenario: 0, count: 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckLength(string name, int length, long expected, int n)
    {
        if (length != expected)
        {
            ThrowWrongLength(name, length, expected, n);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void CheckEachMass(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q, int scenario, int count)
    {
        for (int row = 0; row < n * (n + 1) / 2; row++)
        {
            double value = row < n ? p[(row * count) + scenario] : q[((row - n) * count) + scenario];
            if (value is not (>= 0 and <= 1))
            {
                string place = count > 1 ? $"Scenario {scenario} (counted from 0): " : "";
                throw new InvalidInputException(place + MassId.All(n).ElementAt(row).DescribeOutOfRange(value));
            }
        }
    }

    /// <summary>0 if all are surely masses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Screen(ref double masses, int length)
    {
        ref long bits = ref Unsafe.As<double, long>(ref masses);
        if (Vector256.IsHardwareAccelerated && length >= 4)
        {
            Vector256<long> one = Vector256.Create(BitsOfOne),
                last = Vector256.LoadUnsafe(ref bits, (nuint)length - 4),
                signs = last | (one - last);
            for (int i = 0; i < length - 4; i += 4)
            {
                var next = Vector256.LoadUnsafe(ref bits, (nuint)i);
                signs |= next | (one - next);
            }

            return signs.ExtractMostSignificantBits();
        }

        long sign = 0;
        for (int i = 0; i < length; i++)
        {
            sign |= Unsafe.Add(ref bits, i) | (BitsOfOne - Unsafe.Add(ref bits, i));
        }

        return (uint)(sign >>> 63);
    }

    [DoesNotReturn]
    private static void ThrowWrongLength(string name, int length, long expected, int n) =>
        throw new InvalidInputException(
            $"{name} has {length} elements, but this evaluator for {n} vertices needs {expected}."
        );
}
