using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Subsets;

/// <summary>The steps by which the supports of all 2^n paths are found together, in O(n · 2^n).</summary>
/// <remarks>
/// <para>
/// Every table is indexed by a set S of vertices. noDetour[S] is the probability that no open route leaves S and joins
/// it again (statement 3c of §6.2.1). It starts at 1, and takes a <see cref="Butterfly"/> for each vertex t from the
/// last but one down to the second. Before that step, the bits below t are not yet the path but the vertices reached.
/// </para>
/// <code>
/// piece[S] = noDetour[S] · Π q over the edges that skip a vertex of S · Π (1 − p) over its inner vertices · p(last)
/// y[{a}]   = Start(a)
/// y[S]     = Σ y[S up to a] · piece[S from a]      over the vertices a of S but the last
/// support  = y[S] · End(last) · plausibility
/// </code>
/// <para>The tables are not held here, so that the caller may lay them out in loops and vector lanes.</para>
/// </remarks>
public static class PathTable
{
    /// <summary>
    /// noDetour of a set without the vertex t, which is either missed, or reached and then a dead end.
    /// </summary>
    /// <param name="without">The entry of that set, in which t is missed.</param>
    /// <param name="with">The entry of the same set with t.</param>
    /// <param name="edges">The edges to t from the set's earlier vertices.</param>
    /// <param name="deadEnd">The probability that the edges from t to its later ones are all blocked.</param>
    public static T Butterfly<T>(T without, T with, BlockedOpen<T> edges, T deadEnd)
        where T : struct, IScalar<T> => (edges.Blocked * without) + (edges.Open * deadEnd * with);

    /// <summary>Adds to y the term of one vertex a, which is the last to fire before the path's end.</summary>
    public static T AddPiece<T>(T sum, T upToVertex, T pieceFromVertex)
        where T : struct, IScalar<T> => sum + (upToVertex * pieceFromVertex);

    /// <summary>A path's first vertex fires, and no open edge leads to it.</summary>
    public static T Start<T>(IMasses<T> masses, int vertex)
        where T : struct, IScalar<T> =>
        Enumerable
            .Range(1, vertex - 1)
            .Aggregate(masses.P(vertex), (product, before) => product * masses.Q(before, vertex));

    /// <summary>No open edge leads on from a path's last vertex.</summary>
    public static T End<T>(IMasses<T> masses, int vertex)
        where T : struct, IScalar<T> =>
        Enumerable
            .Range(vertex + 1, masses.VertexCount - vertex)
            .Aggregate(T.One, (product, after) => product * masses.Q(vertex, after));

    /// <summary>
    /// No factor is above 1, even where the plausibility is normalised. So nothing underflows unless the result does.
    /// </summary>
    public static T Support<T>(T y, T end, T plausibility)
        where T : struct, IScalar<T> => y * (end * plausibility);
}
