using System.Runtime.CompilerServices;

namespace Precalc.Recurrences.Numbers;

/// <summary>
/// The probability that all of some routes are blocked, and the probability that one is open. They sum to 1, but each
/// is summed from non-negative terms of its own, so whichever is tiny keeps its digits.
/// </summary>
public readonly record struct BlockedOpen<T>(T Blocked, T Open)
    where T : struct, IScalar<T>
{
    /// <summary>Where there is no route, all are blocked.</summary>
    public static BlockedOpen<T> NoRoute => new(T.One, T.Zero);

    /// <summary>These routes and some independent ones beside them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BlockedOpen<T> And(BlockedOpen<T> other) => new(Blocked * other.Blocked, Open + (Blocked * other.Open));

    /// <summary>The mean of one value if these routes are blocked, and another if not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Mean(T ifBlocked, T ifOpen) => (Blocked * ifBlocked) + (Open * ifOpen);

    /// <summary>One outcome if these routes are blocked, and another if not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BlockedOpen<T> Choose(BlockedOpen<T> ifBlocked, BlockedOpen<T> ifOpen) =>
        new(Mean(ifBlocked.Blocked, ifOpen.Blocked), Mean(ifBlocked.Open, ifOpen.Open));
}

public static class BlockedOpen
{
    /// <summary>A single edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlockedOpen<T> OfEdge<T>(double doubt)
        where T : struct, IFloating<T> => new(T.From(doubt), T.From(1 - doubt));
}
