using System.Numerics;

namespace Precalc.Recurrences.Numbers;

/// <summary>
/// Mantissa · 2^Exponent. Sums and products of doubles are exact in this form, without the greatest common divisor
/// that a <see cref="Rational"/> takes at every step.
/// </summary>
public readonly struct Dyadic(BigInteger mantissa, int exponent) : IScalar<Dyadic>
{
    private const int FractionBitsOfDouble = 52;

    /// <summary>More than a double holds, and fewer than a long does.</summary>
    private const int QuotientBits = 60;

    private readonly BigInteger _mantissa = mantissa;
    private readonly int _exponent = mantissa.IsZero ? 0 : exponent;

    public static Dyadic Zero => default;

    public static Dyadic One => new(1, 0);

    public bool IsZero => _mantissa.IsZero;

    public static Dyadic operator +(Dyadic x, Dyadic y)
    {
        if (x._exponent > y._exponent)
        {
            return y + x;
        }

        BigInteger alignedY = y._mantissa << (y._exponent - x._exponent);
        return new(x._mantissa + alignedY, x._exponent);
    }

    public static Dyadic operator -(Dyadic x, Dyadic y) => x + new Dyadic(-y._mantissa, y._exponent);

    public static Dyadic operator *(Dyadic x, Dyadic y) => new(x._mantissa * y._mantissa, x._exponent + y._exponent);

    public static Dyadic From(double value)
    {
        if (value == 0)
        {
            return Zero;
        }

        int exponent = Math.ILogB(value) - FractionBitsOfDouble;
        long mantissa = (long)Math.ScaleB(value, -exponent);

        // Short mantissas keep products short.
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return new Dyadic(mantissa >> zeros, exponent + zeros);
    }

    public double ToDouble() => Over(One);

    /// <summary>The quotient as a double, also where both operands are outside the range of one.</summary>
    public double Over(Dyadic divisor)
    {
        (long digits, int exponent) = LeadingDigitsOver(divisor);
        return Math.ScaleB(digits, exponent);
    }

    /// <summary>
    /// The quotient as a wide double. The quotient must not be negative, but may be outside the range of a double.
    /// </summary>
    public WideDouble WideOver(Dyadic divisor)
    {
        (long digits, int exponent) = LeadingDigitsOver(divisor);
        return WideDouble.From(digits, exponent);
    }

    private (long Digits, int Exponent) LeadingDigitsOver(Dyadic divisor)
    {
        int shift = (int)(divisor._mantissa.GetBitLength() - _mantissa.GetBitLength()) + QuotientBits;
        long digits = (long)((_mantissa << shift) / divisor._mantissa);
        return (digits, _exponent - divisor._exponent - shift);
    }
}
