using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Recurrences;

/// <summary>
/// The unnormalised support of a path (§6.2): the probability that it is consistent, and no other path is.
/// </summary>
/// <remarks>
/// <para>
/// Both ends of the path fire, no open edge extends it past either, and between each two of its fired vertices the
/// path's own piece is the only open route. So support is a sum over which inner vertices fire. For s_1 … s_m:
/// </para>
/// <code>
/// y(s_1)       = gap(0, s_1) · Blocked(all before s_1 → s_1) · p(s_1)
/// y(s_1 … s_j) = Σ y(s_1 … s_i) · only(s_i … s_j)      over i &lt; j
/// support      = y(s_1 … s_m) · Blocked(s_m → all after it) · gap(s_m, n + 1)
/// </code>
/// <para>
/// This is a <see cref="Chain{T}"/> multiplied out. Unlike the y and Only of docs/mathematics.md, these have the path's
/// plausibility and its vertices' firing folded in. Then y(prefix) and only(piece) depend on nothing but those
/// vertices, and the 2^n paths of a graph share them. The scale, which is 1/Z in an evaluator, goes into y(s_1).
/// </para>
/// <para>
/// The solver has one path at a time, and long ones, so it runs the chain itself and takes the rest from
/// <see cref="SupportOutsideChain"/>.
/// </para>
/// </remarks>
internal sealed class PathSupport<T>(
    Masses<T> masses,
    WalkTables<T> forward,
    WalkTables<T> backward,
    T scale,
    Namer<T> name,
    Func<ulong, T?>? knownNoDetour
)
    where T : struct, IScalar<T>
{
    private readonly DetourSums<T> _detours = new(masses, forward, backward);
    private readonly Dictionary<ulong, T> _byPrefix = [];
    private readonly Dictionary<ulong, T> _byPiece = [];

    public T Of(VertexPath path)
    {
        // If the empty path is consistent, nothing has fired, and then every single vertex is a consistent path too.
        if (path.Vertices.IsEmpty)
        {
            return T.Zero;
        }

        int n = masses.VertexCount;
        int last = path.Vertices[^1];
        T upToLast = OnlyWayTo(VertexSet.Of(path.Vertices));
        T notExtended = backward.Blocked(VertexSet.Range(last + 1, n), last);
        return upToLast * (notExtended * PathPlausibility.Gap(masses, last, n + 1));
    }

    /// <summary>
    /// y(prefix): the probability that the last vertex of a prefix fires, and that the prefix is the only way there.
    /// </summary>
    private T OnlyWayTo(ulong prefix)
    {
        if (_byPrefix.TryGetValue(prefix, out T known))
        {
            return known;
        }

        T sum = VertexSet.Count(prefix) == 1 ? OnlyStartAt(VertexSet.First(prefix)) : SumOverLastPiece(prefix);
        _byPrefix[prefix] = name($"y_{VertexSet.Spell(prefix)}", sum);
        return sum;
    }

    private T OnlyStartAt(int first)
    {
        T nothingFiresBefore = scale * PathPlausibility.Gap(masses, 0, first);
        T notExtended = forward.Blocked(VertexSet.Range(1, first - 1), first);
        return nothingFiresBefore * notExtended * masses.P(first);
    }

    private T SumOverLastPiece(ulong prefix)
    {
        T sum = T.Zero;
        ulong piece = VertexSet.Of(VertexSet.Last(prefix));
        for (ulong shorter = VertexSet.WithoutLast(prefix); shorter != 0; shorter = VertexSet.WithoutLast(shorter))
        {
            // The piece starts where the shorter prefix ends.
            piece |= VertexSet.Of(VertexSet.Last(shorter));
            sum += OnlyWayTo(shorter) * OnlyRoute(piece);
        }

        return sum;
    }

    /// <summary>
    /// only(piece): the probability that after its start only a piece's last vertex fires, and that it is the only
    /// route.
    /// </summary>
    private T OnlyRoute(ulong piece)
    {
        if (_byPiece.TryGetValue(piece, out T known))
        {
            return known;
        }

        T only = OpenAndUnskipped(piece);

        // The detours cost exponential time, so they are left alone where a known mass has settled the product.
        if (!only.IsZero)
        {
            T noDetour = knownNoDetour?.Invoke(piece) ?? _detours.NoDetour(piece);
            only = name($"only_{VertexSet.Spell(piece)}", only * noDetour);
        }

        _byPiece[piece] = only;
        return only;
    }

    /// <summary>
    /// only(piece) with detours ignored: its steps are open, and the edges that skip one of its vertices are blocked.
    /// </summary>
    private T OpenAndUnskipped(ulong piece)
    {
        int first = VertexSet.First(piece);
        ulong rest = VertexSet.WithoutFirst(piece);
        int second = VertexSet.First(rest);
        ulong afterSecond = VertexSet.WithoutFirst(rest);
        T firstStep = PathPlausibility.Step(masses, first, second);
        if (afterSecond == 0)
        {
            return firstStep * masses.P(second);
        }

        T product = firstStep * masses.NotP(second);
        for (ulong skippedTo = afterSecond; skippedTo != 0; skippedTo = VertexSet.WithoutFirst(skippedTo))
        {
            product *= masses.Q(first, VertexSet.First(skippedTo));
        }

        return product * OpenAndUnskipped(rest);
    }
}
