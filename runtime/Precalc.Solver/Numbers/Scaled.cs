using System.Runtime.CompilerServices;

namespace Precalc.Solver;

/// <summary>A number from 0 up, with the precision of a double and a range that does not end. A negative difference is 0.</summary>
internal readonly struct Scaled : IFloating<Scaled>
{
    // The value is _mantissa · Base^_exponent. The mantissa stays within a factor √Base of 1, so most operations are plain ones.
    private const int BaseBits = 512;
    private const double Base = 1.3407807929942597e154;
    private const double RootOfBase = 1.157920892373162e77;

    private readonly double _mantissa;
    private readonly long _exponent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Scaled(double mantissa, long exponent) =>
        (_mantissa, _exponent) =
            mantissa >= RootOfBase ? (mantissa * (1 / Base), exponent + 1)
            : mantissa >= 1 / RootOfBase ? (mantissa, exponent)
            : mantissa > 0 ? (mantissa * Base, exponent - 1)
            : (0, 0);

    public static Scaled Zero => default;

    public static Scaled One => new(1, 0);

    public bool IsZero => _mantissa == 0;

    public double Log => Math.Log(_mantissa) + (_exponent * (BaseBits * Math.Log(2)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scaled operator +(Scaled x, Scaled y) =>
        x._exponent == y._exponent ? new(x._mantissa + y._mantissa, x._exponent)
        : x < y ? y.Plus(x, 1)
        : x.Plus(y, 1);

    public static Scaled operator -(Scaled x, Scaled y) => x > y ? x.Plus(y, -1) : Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scaled operator *(Scaled x, Scaled y) => new(x._mantissa * y._mantissa, x._exponent + y._exponent);

    public static Scaled operator /(Scaled x, Scaled y) =>
        y.IsZero ? throw new DivideByZeroException() : new(x._mantissa / y._mantissa, x._exponent - y._exponent);

    public static bool operator <(Scaled x, Scaled y) =>
        x._exponent == y._exponent || x.IsZero || y.IsZero ? x._mantissa < y._mantissa : x._exponent < y._exponent;

    public static bool operator >(Scaled x, Scaled y) => y < x;

    public static Scaled From(double value) => value < 1 / Base ? new(value * Base, -1) : new(value, 0);

    /// <summary>A whole number times a power of two.</summary>
    public static Scaled From(long digits, int exponent) =>
        new(Math.ScaleB(digits, exponent % BaseBits), exponent / BaseBits);

    public static Scaled Min(Scaled x, Scaled y) => x < y ? x : y;

    public static Scaled Max(Scaled x, Scaled y) => x < y ? y : x;

    public Scaled ToScaled() => this;

    public double ToDouble() =>
        _exponent == 0 ? _mantissa : Math.ScaleB(_mantissa, BaseBits * (int)Math.Clamp(_exponent, -4, 4));

    /// <summary>The quotient as a double, or 0 if the divisor is 0.</summary>
    public double Over(Scaled divisor) => divisor.IsZero ? 0 : (this / divisor).ToDouble();

    private Scaled Plus(Scaled smaller, double sign) =>
        new(
            _mantissa
                + (
                    sign
                    * smaller._mantissa
                    * (_exponent - smaller._exponent) switch
                    {
                        0 => 1,
                        1 => 1 / Base,
                        _ => 0,
                    }
                ),
            _exponent
        );
}
