using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Precalc.Recurrences.Numbers;

/// <summary>
/// A number from 0 up, with the precision of a double and a range that does not end. A negative difference is 0.
/// </summary>
/// <remarks>
/// The value is mantissa · Base^exponent, with Base = 2^512. The mantissa stays within a factor √Base of 1, so the
/// product of two cannot overflow or underflow. Most numbers have the same exponent, and then an operation is a plain
/// one and a check. Scaling by Base is exact, so results are those of doubles wherever doubles have the range.
/// </remarks>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(int))] // A large graph holds millions.
public readonly struct WideDouble : IFloating<WideDouble>
{
    private const int BaseBits = 512;
    private const double Base = 1.3407807929942597e154;
    private const double RootOfBase = 1.157920892373162e77;

    /// <summary>Past this, a value is surely 0 or infinite as a double.</summary>
    private const int LargestExponentOfDouble = 4;

    private readonly double _mantissa;
    private readonly int _exponent;

    /// <summary>The mantissa may be out of its range by one factor of Base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WideDouble(double mantissa, int exponent)
    {
        if (mantissa >= RootOfBase)
        {
            _mantissa = mantissa * (1 / Base);
            _exponent = exponent + 1;
        }
        else if (mantissa >= 1 / RootOfBase)
        {
            _mantissa = mantissa;
            _exponent = exponent;
        }
        else if (mantissa > 0)
        {
            _mantissa = mantissa * Base;
            _exponent = exponent - 1;
        }
        else
        {
            this = Zero;
        }
    }

    public static WideDouble Zero => default;

    public static WideDouble One => new(1, 0);

    public bool IsZero => _mantissa == 0;

    /// <summary>The natural logarithm.</summary>
    public double Log => Math.Log(_mantissa) + (_exponent * (BaseBits * Math.Log(2)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDouble operator +(WideDouble x, WideDouble y)
    {
        if (x._exponent == y._exponent)
        {
            return new(x._mantissa + y._mantissa, x._exponent);
        }

        return x < y ? y.AddSmaller(x, sign: 1) : x.AddSmaller(y, sign: 1);
    }

    public static WideDouble operator -(WideDouble x, WideDouble y) => x > y ? x.AddSmaller(y, sign: -1) : Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDouble operator *(WideDouble x, WideDouble y) =>
        new(x._mantissa * y._mantissa, x._exponent + y._exponent);

    public static WideDouble operator /(WideDouble x, WideDouble y)
    {
        if (y.IsZero)
        {
            throw new DivideByZeroException();
        }

        return new(x._mantissa / y._mantissa, x._exponent - y._exponent);
    }

    public static bool operator <(WideDouble x, WideDouble y)
    {
        // The exponent of 0 says nothing of its size.
        bool mantissasDecide = x._exponent == y._exponent || x.IsZero || y.IsZero;
        return mantissasDecide ? x._mantissa < y._mantissa : x._exponent < y._exponent;
    }

    public static bool operator >(WideDouble x, WideDouble y) => y < x;

    public static WideDouble From(double value) => value < 1 / Base ? new(value * Base, -1) : new(value, 0);

    /// <summary>A whole number times a power of two.</summary>
    public static WideDouble From(long digits, int exponent) =>
        new(Math.ScaleB(digits, exponent % BaseBits), exponent / BaseBits);

    /// <summary>The number that has a finite natural logarithm.</summary>
    public static WideDouble Exp(double logarithm)
    {
        double logOfBase = BaseBits * Math.Log(2);
        int exponent = (int)Math.Round(logarithm / logOfBase);
        return new(Math.Exp(logarithm - (exponent * logOfBase)), exponent);
    }

    public static WideDouble Min(WideDouble x, WideDouble y) => x < y ? x : y;

    public static WideDouble Max(WideDouble x, WideDouble y) => x < y ? y : x;

    public WideDouble ToWide() => this;

    public double ToDouble()
    {
        if (_exponent == 0)
        {
            return _mantissa;
        }

        int exponent = Math.Clamp(_exponent, -LargestExponentOfDouble, LargestExponentOfDouble);
        return Math.ScaleB(_mantissa, BaseBits * exponent);
    }

    /// <summary>The quotient as a double, or 0 if the divisor is 0.</summary>
    public double Over(WideDouble divisor) => divisor.IsZero ? 0 : (this / divisor).ToDouble();

    private WideDouble AddSmaller(WideDouble smaller, double sign)
    {
        double scale = (_exponent - smaller._exponent) switch
        {
            0 => 1,
            1 => 1 / Base,
            _ => 0, // Far below the last digit.
        };
        return new(_mantissa + (sign * smaller._mantissa * scale), _exponent);
    }
}
