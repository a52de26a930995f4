using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Recurrences;

/// <summary>
/// The support of a path (§6.2): the probability that it is consistent, and no other path is.
/// </summary>
/// <remarks>
/// <para>
/// Both ends of the path fire, no open edge extends it past either, and between each two of its fired vertices the
/// path's own piece is the only open route. So support is a sum over which inner vertices fire. For s_1 … s_m:
/// </para>
/// <code>
/// y(s_1)       = Start(s_1)
/// y(s_1 … s_j) = Σ y(s_1 … s_i) · piece(s_i … s_j)      over i &lt; j
/// support      = y(s_1 … s_m) · End(s_m) · plausibility
/// </code>
/// <para>
/// These are the quantities of <c>PathTable</c>, taken one path at a time. y(prefix) and piece depend on nothing
/// but their own vertices, so paths share them.
/// </para>
/// <para>
/// The solver has one path at a time, and long ones, so it runs a <see cref="Chain{T}"/> itself and takes the rest from
/// <see cref="SupportOutsideChain"/>.
/// </para>
/// </remarks>
internal sealed class PathSupport<T>(
    Masses<T> masses,
    WalkTables<T> forward,
    WalkTables<T> backward,
    Namer<T> name,
    Func<ulong, T?>? knownNoDetour
)
    where T : struct, IScalar<T>
{
    private readonly DetourSums<T> _detours = new(masses, forward, backward);
    private readonly Dictionary<ulong, T> _byPrefix = [];
    private readonly Dictionary<ulong, T> _byPiece = [];

    /// <summary>It is normalised if the plausibility is.</summary>
    public T Of(VertexPath path, T plausibility)
    {
        // If the empty path is consistent, nothing has fired, and then every single vertex is a consistent path too.
        if (path.Vertices.IsEmpty || plausibility.IsZero)
        {
            return T.Zero;
        }

        int last = path.Vertices[^1];
        T end = backward.Blocked(VertexSet.Range(last + 1, masses.VertexCount), last);

        // No factor is above 1, so nothing underflows unless the result does.
        return OnlyWayTo(VertexSet.Of(path.Vertices)) * (end * plausibility);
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

    private T OnlyStartAt(int first) => forward.Blocked(VertexSet.Range(1, first - 1), first) * masses.P(first);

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
    /// piece: the probability that after its start only a piece's last vertex fires, and that it is the only
    /// route.
    /// </summary>
    private T OnlyRoute(ulong piece)
    {
        if (_byPiece.TryGetValue(piece, out T known))
        {
            return known;
        }

        T only = QuietAndUnskipped(piece);

        // The detours cost exponential time, so they are left alone where a known mass has settled the product.
        if (!only.IsZero)
        {
            T noDetour = knownNoDetour?.Invoke(piece) ?? _detours.NoDetour(piece);
            only = name($"piece_{VertexSet.Spell(piece)}", only * noDetour);
        }

        _byPiece[piece] = only;
        return only;
    }

    /// <summary>
    /// The factor of a piece with detours ignored: only its end fires, and the edges that skip one of its vertices are
    /// blocked.
    /// </summary>
    private T QuietAndUnskipped(ulong piece)
    {
        int first = VertexSet.First(piece);
        ulong rest = VertexSet.WithoutFirst(piece);
        int second = VertexSet.First(rest);
        ulong afterSecond = VertexSet.WithoutFirst(rest);
        if (afterSecond == 0)
        {
            return masses.P(second);
        }

        return masses.NotP(second) * forward.Blocked(afterSecond, first) * QuietAndUnskipped(rest);
    }
}
