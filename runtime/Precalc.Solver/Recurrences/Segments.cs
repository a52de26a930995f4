namespace Precalc.Solver;

/// <summary>
/// Whether an open route leads from a to b. The segment is split in the middle: a walk from a gives the set A that it
/// reaches on the left, and a walk back from b the set B that reaches b on the right. For each A the sum over B is a
/// polynomial in Blocked(A, v), which Horner's rule evaluates in one multiply-add for each pair of sets. Where known
/// masses leave few sets possible, one walk over just those is cheaper.
/// </summary>
internal sealed class Segments<T>(Masses<T> masses, Walk<T> forward, Walk<T> backward)
    where T : struct, IScalar<T>
{
    private const int LongestSplit = 16;

    private readonly Dictionary<(ulong, int, int), (T Cut, T Reach)> _walked = [];

    /// <summary>The probability that no open route leads from a to b.</summary>
    public T Cut(int a, int b) =>
        masses.Q(a, b).IsZero ? T.Zero
        : IsNarrow(a, b) ? WalkOn(VertexSet.Of(a), a + 1, b).Cut
        : SplitCut(a, b);

    /// <summary>1 − <see cref="Cut"/>, from non-negative terms.</summary>
    public T Reach(int a, int b) =>
        masses.Q(a, b).IsZero ? T.One
        : IsNarrow(a, b) ? WalkOn(VertexSet.Of(a), a + 1, b).Reach
        : SplitReach(a, b);

    /// <summary>A walk takes about three operations for each of its states, and the split form one for each subset.</summary>
    private bool IsNarrow(int a, int b) =>
        b - a - 1 > LongestSplit
        || 3
            * Enumerable
                .Range(a + 1, b - a - 1)
                .Sum(t => 1 << (int)ulong.PopCount(masses.StillActive(VertexSet.Of(t) - VertexSet.Of(a), t)))
            < (1 << (b - a - 1)) - 1;

    private (T Cut, T Reach) WalkOn(ulong reached, int t, int b)
    {
        reached = masses.StillActive(reached, t);
        if (t == b || reached == 0 || forward.Blocked(reached, b).IsZero)
        {
            return (forward.Blocked(reached, b), forward.Open(reached, b));
        }

        if (!_walked.TryGetValue((reached, t, b), out (T Cut, T Reach) sums))
        {
            (T blocked, T open) = (forward.Blocked(reached, t), forward.Open(reached, t));
            (T Cut, T Reach) missed = blocked.IsZero ? (T.Zero, T.Zero) : WalkOn(reached, t + 1, b);
            (T Cut, T Reach) joined = open.IsZero ? (T.Zero, T.Zero) : WalkOn(reached | VertexSet.Of(t), t + 1, b);
            _walked[(reached, t, b)] = sums = (
                (blocked * missed.Cut) + (open * joined.Cut),
                (blocked * missed.Reach) + (open * joined.Reach)
            );
        }

        return sums;
    }

    private T SplitCut(int a, int b)
    {
        (int left, int right) = Split(a, b);
        T[] weights = forward.Weights(a, left);
        T[] coefficients = backward.Weights(b, right);
        T cut = T.Zero;
        for (int index = 0; index < weights.Length; index++)
        {
            ulong reached = forward.Reached(a, index);
            cut += weights[index] * forward.Blocked(reached, b) * Horner(coefficients, reached, b);
        }

        return cut;
    }

    /// <summary>Summed over the last vertex of B that an open edge from A leads to.</summary>
    private T SplitReach(int a, int b)
    {
        (int left, int right) = Split(a, b);
        T[] weights = forward.Weights(a, left);
        T reach = T.Zero;
        for (int index = 0; index < weights.Length; index++)
        {
            ulong reached = forward.Reached(a, index);
            T indirect = T.Zero;
            for (int steps = 1; steps <= right; steps++)
            {
                ReadOnlySpan<T> joined = backward.Weights(b, steps).AsSpan(1 << (steps - 1));
                indirect += forward.Open(reached, b - steps) * Horner(joined, reached, b);
            }

            reach += weights[index] * (forward.Open(reached, b) + (forward.Blocked(reached, b) * indirect));
        }

        return reach;
    }

    private static (int Left, int Right) Split(int a, int b)
    {
        int between = b - a - 1;
        int left = between <= 1 ? 0 : (between - 1) / 2;
        return (left, between - left);
    }

    private T Horner(ReadOnlySpan<T> coefficients, ulong reached, int b)
    {
        int half = coefficients.Length / 2;
        return half == 0
            ? coefficients[0]
            : Horner(coefficients[..half], reached, b)
                + (forward.Blocked(reached, b - 1 - int.Log2(half)) * Horner(coefficients[half..], reached, b));
    }
}
