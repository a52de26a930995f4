using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>The checks that every call of an emitted evaluator pays for.</summary>
/// <remarks>
/// Masses are screened without a branch for each. Read as integers, the doubles from +0 to 1 are those from 0 to the
/// bits of 1. Any other, NaN too, has its sign bit set or makes "bits of 1 minus it" negative, so one OR over all
/// masses collects the suspects. Only then is each mass looked at, which also clears the one false suspect, −0.
/// </remarks>
internal static class InputChecks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckScenario(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        int doubtCount = (int)MassId.DoubtCount(n);
        CheckLength(nameof(p), p.Length, n, n);
        CheckLength(nameof(q), q.Length, doubtCount, n);

        // The counts are constants of the emitted class, unlike the spans' lengths, so the JIT picks each width.
        if (
            HasSuspect(ref MemoryMarshal.GetReference(p), n)
            || HasSuspect(ref MemoryMarshal.GetReference(q), doubtCount)
        )
        {
            CheckEachMass(n, p, q, scenario: 0, scenarioCount: 1);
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

    /// <summary>The number of scenarios in a batch, if p and q agree on one.</summary>
    public static int CountScenarios(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        int count = p.Length / n;
        if (count * n != p.Length)
        {
            throw new InvalidInputException(
                $"p has {p.Length} elements, but this evaluator needs {n} for each scenario."
            );
        }

        CheckLength(nameof(q), q.Length, count * MassId.DoubtCount(n), n);
        return count;
    }

    /// <summary>Sets the sign bit of each lane of <paramref name="marks"/> that may not hold a mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector MarkSuspects<TWidth, TVector>(TVector marks, TVector masses)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        TVector negativeIfAboveOne = TWidth.SubtractBits(TWidth.Broadcast(1), masses);
        return TWidth.BitwiseOr(marks, TWidth.BitwiseOr(masses, negativeIfAboveOne));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void CheckEachMass(
        int n,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        int scenario,
        int scenarioCount
    )
    {
        for (int row = 0; row < MassId.Count(n); row++)
        {
            double value = row < n ? p[(row * scenarioCount) + scenario] : q[((row - n) * scenarioCount) + scenario];
            if (!MassId.IsInRange(value))
            {
                string place = scenarioCount > 1 ? $"Scenario {scenario} (counted from 0): " : "";
                MassId mass = MassId.All(n).ElementAt(row);
                throw new InvalidInputException(place + mass.DescribeOutOfRange(value));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasSuspect(ref double masses, int count)
    {
        if (!Vector.IsHardwareAccelerated || count < Vector<double>.Count)
        {
            return HasSuspectAmongFew(ref masses, count);
        }

        // The last vector overlaps the one before it, so that there is no remainder.
        int last = count - Vector<double>.Count;
        Vector<double> marks = MarkSuspects<NativeWidth, Vector<double>>(
            default,
            Vector.LoadUnsafe(ref masses, (nuint)last)
        );
        for (int i = 0; i < count - Vector<double>.Count; i += Vector<double>.Count)
        {
            marks = MarkSuspects<NativeWidth, Vector<double>>(marks, Vector.LoadUnsafe(ref masses, (nuint)i));
        }

        return NativeWidth.AnySignBit(marks);
    }

    /// <summary>In integer registers, where an unsigned comparison does both tests at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasSuspectAmongFew(ref double masses, int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (Unsafe.As<double, ulong>(ref Unsafe.Add(ref masses, i)) > BitConverter.DoubleToUInt64Bits(1))
            {
                return true;
            }
        }

        return false;
    }

    [DoesNotReturn]
    private static void ThrowWrongLength(string name, int length, long expected, int n) =>
        throw new InvalidInputException(
            $"{name} has {length} elements, but this evaluator for {n} vertices needs {expected}."
        );
}
