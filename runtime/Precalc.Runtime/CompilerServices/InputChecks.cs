using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Precalc.CompilerServices;

/// <summary>The checks that every call of an emitted evaluator pays for.</summary>
internal static class InputChecks
{
    /// <summary>
    /// Read as an unsigned integer, a double in [+0, 1] is at most this, and NaN and negatives are above it. So one
    /// integer maximum screens all masses. Only −0 is a false alarm, which <see cref="CheckEachMass"/> lets pass.
    /// </summary>
    public const ulong BitsOfOne = 0x3FF0_0000_0000_0000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckScenario(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        CheckLength(nameof(p), p.Length, n, n);
        CheckLength(nameof(q), q.Length, n * (n - 1) / 2, n);
        if (MayBeOutOfRange(ref MemoryMarshal.GetReference(p), n) | MayBeOutOfRange(ref MemoryMarshal.GetReference(q), n * (n - 1) / 2))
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayBeOutOfRange(ref double masses, int length)
    {
        ref ulong bits = ref Unsafe.As<double, ulong>(ref masses);
        if (Vector256.IsHardwareAccelerated && length >= 4)
        {
            var largest = Vector256.LoadUnsafe(ref bits, (nuint)length - 4);
            for (int i = 0; i < length - 4; i += 4)
            {
                largest = Vector256.Max(largest, Vector256.LoadUnsafe(ref bits, (nuint)i));
            }

            return Vector256.GreaterThanAny(largest, Vector256.Create(BitsOfOne));
        }

        for (int i = 0; i < length; i++)
        {
            if (Unsafe.Add(ref bits, i) > BitsOfOne)
            {
                return true;
            }
        }

        return false;
    }

    [DoesNotReturn]
    private static void ThrowWrongLength(string name, int length, long expected, int n) =>
        throw new InvalidInputException($"{name} has {length} elements, but this evaluator for {n} vertices needs {expected}.");
}
