using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Windows;

/// <summary>One step of the chain, for evidence with no doubt on any step longer than a window of w vertices.</summary>
/// <remarks>
/// <para>
/// Only the distance to the last fired vertex matters, and only up to w. So a state has w + 1 weights: recent[d] for each
/// distance d, and at index 0 free, for any longer distance or for no fired vertex. The next vertex t changes them so:
/// </para>
/// <code>
/// joined       = free + Σ recent[d] · reach(t − d, t)
/// recent'[1]   = p_t · joined
/// recent'[d+1] = (1 − p_t) · recent[d]
/// free'        = (1 − p_t) · (free + recent[w])
/// </code>
/// <para>
/// On numbers whose sum is their maximum, with open steps for the reaches and 1 for p_t, this finds the most plausible path.
/// </para>
/// </remarks>
public static class WindowChain
{
    /// <param name="state">The weights before the vertex.</param>
    /// <param name="ifFree">The factor of free.</param>
    /// <param name="byDistance">The factor of each recent[d], from d = 1.</param>
    public static T Weigh<T>(ReadOnlySpan<T> state, T ifFree, ReadOnlySpan<T> byDistance)
        where T : struct, IScalar<T>
    {
        // The nearest comes last, since each step has to wait for that weight.
        T sum = state[0] * ifFree;
        for (int distance = byDistance.Length; distance >= 1; distance--)
        {
            sum += state[distance] * byDistance[distance - 1];
        }

        return sum;
    }

    /// <summary>Takes a state past a vertex.</summary>
    /// <param name="state">The weights.</param>
    /// <param name="fired">p_t · joined.</param>
    /// <param name="quiet">1 − p_t.</param>
    public static void Advance<T>(Span<T> state, T fired, T quiet)
        where T : struct, IScalar<T>
    {
        state[0] = (state[0] + state[^1]) * quiet;
        for (int distance = state.Length - 1; distance > 1; distance--)
        {
            state[distance] = state[distance - 1] * quiet;
        }

        state[1] = fired;
    }

    /// <summary>
    /// Takes the chain one step backward: from what each weight after a vertex is worth to Z, to what each weight before
    /// the vertex is worth.
    /// </summary>
    /// <param name="worths">The worths after the vertex, which are replaced by the worths before it.</param>
    /// <param name="ifFires">p_t times the worth of recent'[1].</param>
    /// <param name="reaches">reach(t − d, t), from d = 1.</param>
    /// <param name="quiet">1 − p_t.</param>
    public static void Retreat<T>(Span<T> worths, T ifFires, ReadOnlySpan<T> reaches, T quiet)
        where T : struct, IScalar<T>
    {
        // The part in which the vertex fires comes last, since each step has to wait for it.
        for (int distance = 1; distance < worths.Length; distance++)
        {
            T oneFurther = distance + 1 < worths.Length ? worths[distance + 1] : worths[0];
            worths[distance] = (oneFurther * quiet) + (reaches[distance - 1] * ifFires);
        }

        worths[0] = (worths[0] * quiet) + ifFires;
    }
}
