using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Reliability;

/// <summary>
/// The probability that no open route leaves a piece of a path and joins it again (statement 3c of §6.2.1).
/// </summary>
/// <remarks>
/// A walk passes the vertices from the piece's first to its last. Those of the piece always count as reached. Any other
/// either stays unreached, or is reached and must then be a dead end: all its edges to the rest of the piece are
/// blocked. What is still to come depends on the set reached, not on which of those vertices are on the path, so pieces
/// share most of their work.
/// </remarks>
public sealed class DetourSums<T>(Masses<T> masses, WalkTables<T> forward, WalkTables<T> backward)
    where T : struct, IScalar<T>
{
    private readonly Dictionary<(ulong Vertices, int Next), T> _known = [];

    public T NoDetour(ulong piece)
    {
        int first = VertexSet.First(piece);
        return Walk(first + 1, VertexSet.Of(first), VertexSet.WithoutFirst(piece));
    }

    private T Walk(int next, ulong reached, ulong ahead)
    {
        while (VertexSet.Contains(ahead, next))
        {
            reached |= VertexSet.Of(next);
            ahead ^= VertexSet.Of(next);
            next++;
        }

        reached = masses.StillActive(reached, next);
        if (ahead == 0 || reached == 0)
        {
            return T.One;
        }

        // The reached vertices are before next and the others after it, so their union tells both.
        if (_known.TryGetValue((reached | ahead, next), out T known))
        {
            return known;
        }

        T blocked = forward.Blocked(reached, next);
        T open = forward.Open(reached, next);
        T deadEnd = backward.Blocked(ahead, next);
        T ifJoined =
            open.IsZero || deadEnd.IsZero ? T.Zero : deadEnd * Walk(next + 1, reached | VertexSet.Of(next), ahead);
        T missed = blocked.IsZero ? T.Zero : blocked * Walk(next + 1, reached, ahead);
        T sum = missed + (open * ifJoined);

        _known[(reached | ahead, next)] = sum;
        return sum;
    }
}
