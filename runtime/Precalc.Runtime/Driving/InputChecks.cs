using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>The checks that every call of an emitted evaluator pays for.</summary>
/// <remarks>
/// Masses are screened without a branch for each. Read as integers, the doubles from +0 to 1 are those from 0 to the
/// bits of 1. Any other, NaN too, has its sign bit set, or sets it when the room above those bits is added. So one OR over all
/// masses collects the suspects. Only then is each mass looked at.
/// </remarks>
internal static unsafe class InputChecks
{
    private const long BitsOfOne = 0x3FF0_0000_0000_0000;
    private const long RoomAboveOne = long.MaxValue - BitsOfOne;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckLength(string name, int length, long expected, int n)
    {
        if (length != expected)
        {
            ThrowWrongLength(name, length, expected, n);
        }
    }

    /// <summary>The number of scenarios in a batch.</summary>
    public static int CountScenarios(int n, ReadOnlySpan<double> p)
    {
        int count = p.Length / n;
        if (count * n != p.Length)
        {
            throw new InvalidInputException(
                $"p has {p.Length} elements, but this evaluator needs {n} for each scenario."
            );
        }

        return count;
    }

    public static (int Start, int End) BoundsOf(Range scenarios, int count)
    {
        (int start, int end) = (scenarios.Start.GetOffset(count), scenarios.End.GetOffset(count));
        if (start < 0 || end < start || count < end)
        {
            throw new ArgumentOutOfRangeException(
                nameof(scenarios),
                $"The range {scenarios} is not within the batch, which has {count} scenarios."
            );
        }

        return (start, end);
    }

    /// <summary>Sets the sign bit of each lane of <paramref name="marks"/> that may not hold a mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector MarkSuspects<TWidth, TVector>(TVector marks, TVector masses)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        TVector negativeIfAboveOne = TWidth.AddBits(
            masses,
            TWidth.Broadcast(BitConverter.Int64BitsToDouble(RoomAboveOne))
        );
        return TWidth.BitwiseOr(marks, TWidth.BitwiseOr(masses, negativeIfAboveOne));
    }

    /// <summary>Also turns the one false suspect, −0, into 0, so that no result is −0.</summary>
    /// <param name="n">The number of vertices.</param>
    /// <param name="masses">A copy of p and then q, with a lane for each scenario.</param>
    /// <param name="lanes">The number of lanes.</param>
    /// <param name="firstScenario">The scenario of the first lane, or null if there is no other.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void CheckEachMass(int n, double* masses, int lanes, int? firstScenario)
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int row = 0; row < MassId.Count(n); row++)
            {
                ref double mass = ref masses[(row * lanes) + lane];
                if (!MassId.IsInRange(mass))
                {
                    string place = firstScenario is null ? "" : $"Scenario {firstScenario + lane} (counted from 0): ";
                    string name = MassId.All(n).ElementAt(row).ToString();
                    throw new InvalidInputException(place + MassId.DescribeOutOfRange(name, mass));
                }

                mass = Math.Abs(mass);
            }
        }
    }

    /// <summary>In integer registers, an unsigned comparison does both tests at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSuspect(double mass) => BitConverter.DoubleToUInt64Bits(mass) > BitsOfOne;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasSuspect(double* masses, int count)
    {
        if (!Vector.IsHardwareAccelerated || count < Vector<double>.Count)
        {
            bool hasSuspect = false;
            for (int i = 0; i < count; i++)
            {
                hasSuspect |= IsSuspect(masses[i]);
            }

            return hasSuspect;
        }

        // The last vector overlaps the one before it, so that there is no remainder.
        double* last = masses + count - Vector<double>.Count;
        Vector<double> marks = MarkSuspects<NativeWidth, Vector<double>>(default, Vector.Load(last));
        for (; masses < last; masses += Vector<double>.Count)
        {
            marks = MarkSuspects<NativeWidth, Vector<double>>(marks, Vector.Load(masses));
        }

        return NativeWidth.AnySignBit(marks);
    }

    [DoesNotReturn]
    private static void ThrowWrongLength(string name, int length, long expected, int n) =>
        throw new InvalidInputException(
            $"{name} has {length} elements, but this evaluator for {n} vertices needs {expected}."
        );
}
