using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Recurrences;

/// <summary>
/// The conflict k: the probability that no path is consistent. It is the sum of the paper's k_ij (§6.3).
/// </summary>
/// <remarks>
/// The first conflict arises at a vertex b that fires and is cut off from the last fired vertex a:
/// <code>
/// k = Σ z_a · gap(a, b) · p_b · Cut(a, b)      over a &lt; b
/// </code>
/// </remarks>
public static class ConflictSum
{
    /// <summary>One k_ab.</summary>
    /// <param name="lastFired">
    /// z_a · gap(a, b): vertex a is the last to fire before b, with no conflict up to it.
    /// </param>
    /// <param name="credibility">p_b.</param>
    /// <param name="cut">Cut(a, b).</param>
    public static T Term<T>(T lastFired, T credibility, T cut)
        where T : struct, IScalar<T> => lastFired * credibility * cut;

    /// <summary>
    /// Whether k must be summed from its terms. If not, Z is the smaller of the two, and 1 − Z has all its digits.
    /// </summary>
    public static bool NeedsOwnTerms(WideDouble normalizer) => normalizer > WideDouble.From(0.5);

    /// <summary>
    /// The whole sum for a small graph. It groups the terms into each b as a <see cref="Chain{T}"/>, and gets z_b from
    /// the conflict so far, as §6.3.2 does. That spares every Reach, which is half the work, and its one subtraction
    /// costs no accuracy: see docs/mathematics.md.
    /// </summary>
    internal static T Of<T>(Masses<T> masses, SegmentSums<T> segments, Namer<T> name)
        where T : struct, IScalar<T>
    {
        int[] vertices = [.. Enumerable.Range(1, masses.VertexCount)];

        // Nothing is cut off from vertex 0.
        var chain = new Chain<T>(origin: T.Zero) { IsDense = true };
        T conflict = T.Zero;
        foreach (int b in vertices)
        {
            T cutOff = chain.Arrive<int>(
                b,
                vertices.AsSpan(0, b - 1),
                a => a,
                a => name($"cut_{a}to{b}", segments.Cut(a, b))
            );
            T arrival = T.One - (conflict + cutOff);
            chain.Append(masses.NotP(b), name($"z_{b}", masses.P(b) * arrival));
            conflict = name($"conflict_upto{b}", conflict + (masses.P(b) * cutOff));
        }

        return conflict;
    }
}
