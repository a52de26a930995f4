using System.Numerics;

namespace Precalc.Solver;

/// <summary>
/// Mantissa · 2^Exponent. Sums and products of doubles are exact in this form, without the greatest common divisor
/// that a <see cref="Rational"/> takes at every step.
/// </summary>
internal readonly struct Dyadic(BigInteger mantissa, int exponent) : IScalar<Dyadic>
{
    private readonly BigInteger _mantissa = mantissa;
    private readonly int _exponent = mantissa.IsZero ? 0 : exponent;

    public static Dyadic Zero => default;

    public static Dyadic One => new(1, 0);

    public bool IsZero => _mantissa.IsZero;

    public static Dyadic operator +(Dyadic x, Dyadic y) =>
        x._exponent <= y._exponent
            ? new(x._mantissa + (y._mantissa << (y._exponent - x._exponent)), x._exponent)
            : y + x;

    public static Dyadic operator -(Dyadic x, Dyadic y) => x + new Dyadic(-y._mantissa, y._exponent);

    public static Dyadic operator *(Dyadic x, Dyadic y) => new(x._mantissa * y._mantissa, x._exponent + y._exponent);

    public static Dyadic From(double value)
    {
        if (value == 0)
        {
            return Zero;
        }

        int exponent = Math.ILogB(value) - 52;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return new Dyadic(mantissa >> zeros, exponent + zeros);
    }

    public double ToDouble() => Over(One);

    /// <summary>The quotient as a double, also where both operands are outside the range of one.</summary>
    public double Over(Dyadic divisor) => Math.ScaleB(Leading(divisor, out int exponent), exponent);

    /// <summary>The same for a quotient from 0 up, which may itself be outside that range.</summary>
    public Scaled ScaledOver(Dyadic divisor) => Scaled.From(Leading(divisor, out int exponent), exponent);

    private long Leading(Dyadic divisor, out int exponent)
    {
        int shift = (int)(divisor._mantissa.GetBitLength() - _mantissa.GetBitLength()) + 60;
        exponent = _exponent - divisor._exponent - shift;
        return (long)((_mantissa << shift) / divisor._mantissa);
    }
}
