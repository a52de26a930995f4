using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Subsets;

/// <summary>The running totals of a sweep through one half of a graph, from its outer end to the middle.</summary>
/// <remarks>
/// <para>
/// Beside these totals the sweep keeps a table. ends[A] is the probability that a vertex has fired, and that A is the
/// set of vertices at which a consistent path can end. The next vertex t divides each entry in two, since it is
/// <i>missed</i> if all edges to it from A are blocked, and <i>joined</i> if not:
/// </para>
/// <code>
/// ends'[A]       = (1 − p_t) · missed[A]
/// ends'[A ∪ {t}] = (1 − p_t) · joined[A]
/// ends'[{t}]     = p_t · (NoneFired + Σ joined)
/// </code>
/// <para>
/// What is left, p_t · Σ missed, is conflict: it is the sum of the paper's k_it over all i (§6.3). The table is not
/// held here, so that the caller may lay it out in loops and vector lanes.
/// </para>
/// </remarks>
/// <param name="Conflict">k of the vertices passed.</param>
/// <param name="NoneFired">The probability that none of them fires.</param>
/// <param name="SomeFired">The sum of the table.</param>
public readonly record struct EndSweep<T>(T Conflict, T NoneFired, T SomeFired)
    where T : struct, IScalar<T>
{
    /// <param name="unit">A factor of the totals and of the table.</param>
    public static EndSweep<T> Start(T unit) => new(T.Zero, unit, T.Zero);

    /// <summary>Z of the vertices passed.</summary>
    public T Normalizer => NoneFired + SomeFired;

    /// <summary>The step backward: what a set A is worth to Z before the next vertex t.</summary>
    /// <param name="p">The vertex's credibility.</param>
    /// <param name="notP">Its complement.</param>
    /// <param name="open">The probability of an open edge from A to t.</param>
    /// <param name="worth">What A is worth after t.</param>
    /// <param name="gain">How much more A ∪ {t} is worth.</param>
    /// <param name="ifFired">What {t} is worth.</param>
    public static T WorthBefore(T p, T notP, T open, T worth, T gain, T ifFired) =>
        (notP * worth) + (open * ((notP * gain) + (p * ifFired)));

    /// <summary>ends'[{t}], which is z_t: the next vertex fires, with no conflict up to it.</summary>
    public T Fired(T p, Division<T> total) => p * Reached(total);

    /// <summary>There is no conflict up to the next vertex if it fires.</summary>
    public T Reached(Division<T> total) => NoneFired + total.Joined;

    /// <param name="p">The next vertex's credibility.</param>
    /// <param name="notP">Its complement.</param>
    /// <param name="total">The sum of the divisions of all entries.</param>
    public EndSweep<T> After(T p, T notP, Division<T> total) =>
        new(
            Conflict: Conflict + (p * total.Missed),
            NoneFired: NoneFired * notP,
            SomeFired: Fired(p, total) + (notP * (total.Missed + total.Joined))
        );
}

/// <summary>How the next vertex of an <see cref="EndSweep{T}"/> divides an entry of the table, or several.</summary>
public readonly record struct Division<T>(T Missed, T Joined)
    where T : struct, IScalar<T>
{
    public static Division<T> Zero => new(T.Zero, T.Zero);

    /// <param name="entry">ends[A].</param>
    /// <param name="edges">The edges between A and the next vertex.</param>
    public static Division<T> Of(T entry, BlockedOpen<T> edges) => new(entry * edges.Blocked, entry * edges.Open);

    public Division<T> Plus(Division<T> other) => new(Missed + other.Missed, Joined + other.Joined);

    /// <summary>The two new entries, in which the vertex does not fire.</summary>
    public Division<T> IfQuiet(T notP) => new(Missed * notP, Joined * notP);
}
