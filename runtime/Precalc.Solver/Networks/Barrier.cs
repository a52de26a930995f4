using System.Runtime.CompilerServices;

namespace Precalc.Solver;

/// <summary>The probability that all of some routes are blocked, and its complement, each summed from non-negative terms.</summary>
internal readonly record struct Barrier<T>(T Blocked, T Open)
    where T : struct, IFloating<T>
{
    /// <summary>No route at all.</summary>
    public static Barrier<T> Closed => new(T.One, T.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Barrier<T> Of(double doubt) => new(T.From(doubt), T.From(1 - doubt));

    /// <summary>These routes and some independent ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Barrier<T> And(Barrier<T> other) => new(Blocked * other.Blocked, Open + (Blocked * other.Open));

    /// <summary>One outcome if these routes are blocked, and another if not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Barrier<T> Choose(Barrier<T> ifBlocked, Barrier<T> ifOpen) =>
        new((Blocked * ifBlocked.Blocked) + (Open * ifOpen.Blocked), (Blocked * ifBlocked.Open) + (Open * ifOpen.Open));
}
