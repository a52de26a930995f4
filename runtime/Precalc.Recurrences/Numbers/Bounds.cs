namespace Precalc.Recurrences.Numbers;

/// <summary>Bounds on a probability, as a number that a recurrence can run on.</summary>
/// <remarks>
/// Two kinds of error are kept apart. Low and High differ by what was left out of a sum, and are equal if nothing was.
/// Both are rounded to nearest, and Roundings bounds the relative error of that, in units of 2^−53. So a result can be
/// called exact though it is rounded, and <see cref="Widened"/> surely contains the true value.
/// </remarks>
public readonly record struct Bounds(WideDouble Low, WideDouble High, double Roundings) : IScalar<Bounds>
{
    /// <summary>Bounds closer than this differ by no more than a long sum's rounding, and count as one value.</summary>
    public const double ExactWidth = 2e-13;

    /// <summary>
    /// Terms below this share of a sum can be dropped by the million, and it stays within <see cref="ExactWidth"/>.
    /// </summary>
    public const double NegligibleShare = 1e-22;

    /// <summary>A little above 2^−53, for the terms of second order.</summary>
    private const double RoundingUnit = 1.12e-16;

    /// <summary>Widening is itself rounded.</summary>
    private const double RoundingsOfWidening = 3;

    /// <summary>
    /// A difference that is smaller than its operand by more than this has lost too many digits to count as exact.
    /// </summary>
    private const double MaxCancellation = 256;

    /// <summary>Two terms whose roundings differ by less are not worth a division to weigh them.</summary>
    private const double RoundingsWorthWeighing = 64;

    public static Bounds Zero => default;

    public static Bounds One => new(WideDouble.One, WideDouble.One, 0);

    public bool IsZero => High.IsZero;

    public WideDouble Middle => (Low + High) * WideDouble.From(0.5);

    public bool IsExact => Width() <= ExactWidth;

    public static Bounds operator +(Bounds x, Bounds y)
    {
        double inherited = x.Roundings < y.Roundings ? RoundingsOfSum(x, y) : RoundingsOfSum(y, x);
        return new(x.Low + y.Low, x.High + y.High, 1 + inherited);
    }

    public static Bounds operator *(Bounds x, Bounds y) =>
        new(x.Low * y.Low, x.High * y.High, x.Roundings + y.Roundings + 1);

    public static Bounds operator -(Bounds x, Bounds y)
    {
        WideDouble low = x.Low - y.High;
        if (!low.IsZero && x.High.Over(low) <= MaxCancellation)
        {
            // Each operand's error grows by the ratio of that operand to the difference.
            double inherited = (x.Roundings * x.High.Over(low)) + (y.Roundings * y.High.Over(low));
            return new(low, x.High - y.Low, inherited + 1);
        }

        // Too many digits cancel, so the rounding becomes part of the width, where it shows.
        Bounds wideX = x.Widened();
        Bounds wideY = y.Widened();
        return new(wideX.Low - wideY.High, wideX.High - wideY.Low, 1);
    }

    /// <summary>A part of a probability over the whole, so at most 1.</summary>
    public static Bounds operator /(Bounds part, Bounds whole)
    {
        if (part.IsZero)
        {
            return Zero;
        }

        var low = WideDouble.Min(part.Low / whole.High, WideDouble.One);
        WideDouble high = part.High < whole.Low ? part.High / whole.Low : WideDouble.One;
        return new(low, high, part.Roundings + whole.Roundings + 1);
    }

    public static Bounds From(double mass) => From(WideDouble.From(mass));

    public static Bounds From(WideDouble value) => new(value, value, 0);

    /// <summary>1 − mass. The mass has no error of its own, so nothing cancels.</summary>
    public static Bounds Complement(double mass) => From(1 - mass) with { Roundings = 1 };

    /// <summary>From 0 up to this value.</summary>
    public Bounds OrLess() => this with { Low = WideDouble.Zero };

    /// <summary>The width relative to the value, or to <paramref name="floor"/> if the value is below that.</summary>
    public double Width(double floor = 0) => (High - Low).Over(WideDouble.Max(High, WideDouble.From(floor)));

    /// <summary>The bounds with their rounding counted in.</summary>
    public Bounds Widened()
    {
        if (Roundings == 0)
        {
            return this;
        }

        double error = (Roundings + RoundingsOfWidening) * RoundingUnit;
        return new(Low * WideDouble.From(1 - error), High * WideDouble.From(1 + error), 0);
    }

    /// <summary>What two pairs of bounds on the same value say together.</summary>
    public Bounds Intersect(Bounds other)
    {
        var high = WideDouble.Min(High, other.High);
        var low = WideDouble.Max(Low, other.Low);

        // Rounding can make tight bounds cross.
        return new(WideDouble.Min(low, high), high, Math.Max(Roundings, other.Roundings));
    }

    /// <summary>A small term passes on only its share of its error.</summary>
    private static double RoundingsOfSum(in Bounds better, in Bounds worse)
    {
        bool isWorthWeighing = worse.Roundings >= better.Roundings + RoundingsWorthWeighing && worse.High < better.Low;
        if (!isWorthWeighing)
        {
            return worse.Roundings;
        }

        return better.Roundings + ((worse.Roundings - better.Roundings) * worse.High.Over(better.Low));
    }
}
