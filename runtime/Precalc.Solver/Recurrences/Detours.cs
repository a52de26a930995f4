namespace Precalc.Solver;

/// <summary>
/// The probability that no open route leaves a piece of a path and joins it again (statement 3c of §6.2.1). What is
/// still to come in a walk depends on the set reached, not on which of those vertices are on the path, so pieces
/// share most of their work.
/// </summary>
internal sealed class Detours<T>(
    Masses<T> masses,
    Walk<T> forward,
    Walk<T> backward,
    Action<T, int, ulong, ulong>? onStep = null
)
    where T : struct, IScalar<T>
{
    private readonly Dictionary<(ulong, int), T> _known = [];

    public T None(ulong piece)
    {
        int first = VertexSet.First(piece);
        return From(first + 1, VertexSet.Of(first), piece ^ VertexSet.Of(first));
    }

    private T From(int t, ulong reached, ulong ahead)
    {
        for (; (ahead & VertexSet.Of(t)) != 0; t++)
        {
            reached |= VertexSet.Of(t);
            ahead ^= VertexSet.Of(t);
        }

        reached = masses.StillActive(reached, t);
        if (ahead == 0 || reached == 0)
        {
            return T.One;
        }

        if (!_known.TryGetValue((reached | ahead, t), out T value))
        {
            (T blocked, T open, T stuck) = (
                forward.Blocked(reached, t),
                forward.Open(reached, t),
                backward.Blocked(ahead, t)
            );
            T deadEnd = open.IsZero || stuck.IsZero ? T.Zero : stuck * From(t + 1, reached | VertexSet.Of(t), ahead);
            value = (blocked.IsZero ? blocked : blocked * From(t + 1, reached, ahead)) + (open * deadEnd);
            onStep?.Invoke(value, t, reached, ahead);
            _known[(reached | ahead, t)] = value;
        }

        return value;
    }
}
