namespace Precalc.Solver;

/// <summary>
/// Whether an open route leads from a to b. The segment is split in the middle: a walk from a gives the set A that it
/// reaches on the left, and a walk back from b the set B that reaches b on the right. For each A the sum over B is a
/// polynomial in Blocked(A, v), which Horner's rule evaluates in one multiply-add for each pair of sets.
/// </summary>
internal sealed class Segments<T>(Walk<T> forward, Walk<T> backward)
    where T : struct, IScalar<T>
{
    /// <summary>The probability that no open route leads from a to b.</summary>
    public T Cut(int a, int b)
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

    /// <summary>1 − <see cref="Cut"/>, summed over the last vertex of B that an open edge from A leads to.</summary>
    public T Reach(int a, int b)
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
