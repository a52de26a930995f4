using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Search;

/// <summary>−ln of a probability, and the vertex that it leads to, as a number whose chain finds a best path.</summary>
/// <remarks>
/// A product adds the amounts, and a sum picks the cheaper, so One is the amount 0 and Zero an amount past all others.
/// Amounts are fixed-point: they add without rounding, and the same factors in any order tie exactly.
/// </remarks>
internal readonly record struct Cost(Int128 Amount, int Vertex = 0) : IScalar<Cost>
{
    private const double Unit = 1.0 / (1L << 56);

    /// <summary>2^120: far above any real cost, and twice it does not overflow.</summary>
    public static Cost Zero => new(new Int128(upper: 1UL << 56, lower: 0));

    public static Cost One => default;

    /// <summary>Whether the probability is 0, which makes the cost infinite.</summary>
    public bool IsZero => Amount >= Zero.Amount;

    /// <summary>The logarithm of the probability.</summary>
    public double Log => IsZero ? double.NegativeInfinity : -(double)Amount * Unit;

    /// <summary>
    /// A tie goes to the later vertex, which in a mirrored graph is the earlier, as <see cref="TieRule"/> wants.
    /// </summary>
    public static Cost operator +(Cost x, Cost y)
    {
        if (x.Amount == y.Amount)
        {
            return x.Vertex > y.Vertex ? x : y;
        }

        return x.Amount < y.Amount ? x : y;
    }

    /// <summary>A minimum has no inverse, and a chain needs none.</summary>
    public static Cost operator -(Cost x, Cost y) => throw new NotSupportedException();

    /// <summary>At most one of the factors has a vertex, which the product keeps.</summary>
    public static Cost operator *(Cost x, Cost y) =>
        new(Int128.Min(x.Amount + y.Amount, Zero.Amount), Math.Max(x.Vertex, y.Vertex));

    public static Cost Of(double probability) => OfLog(Math.Log(probability));

    public static Cost OfLog(double log) => double.IsNegativeInfinity(log) ? Zero : new((Int128)(-log / Unit));

    /// <summary>The product with one of its factors taken out again.</summary>
    public Cost Without(Cost factor) => new(Amount - factor.Amount);

    /// <summary>The amount alone, so that it can be a factor beside one that has a vertex.</summary>
    public Cost WithoutVertex() => new(Amount);
}
