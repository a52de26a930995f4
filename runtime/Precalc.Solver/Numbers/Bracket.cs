namespace Precalc.Solver;

/// <summary>
/// Bounds on a probability. Low and High differ by what was left out of a sum. Both are rounded to nearest, and
/// Roundings bounds their relative error in units of 2^−53, so <see cref="Widened"/> contains the true value.
/// </summary>
internal readonly record struct Bracket(Scaled Low, Scaled High, double Roundings) : IScalar<Bracket>
{
    /// <summary>Bounds closer than this differ by no more than a long sum's rounding, and count as one value.</summary>
    public const double ExactWidth = 2e-13;

    /// <summary>A little above 2^−53, for the terms of second order.</summary>
    private const double RoundingUnit = 1.12e-16;

    /// <summary>A difference that is smaller than its operand by more than this has lost too many digits to count as exact.</summary>
    private const double MaxCancellation = 256;

    public static Bracket Zero => default;

    public static Bracket One => new(Scaled.One, Scaled.One, 0);

    public bool IsZero => High.IsZero;

    public Scaled Middle => (Low + High) * Scaled.From(0.5);

    public bool IsExact => Width() <= ExactWidth;

    public static Bracket operator +(Bracket x, Bracket y) =>
        new(
            x.Low + y.Low,
            x.High + y.High,
            1 + (x.Roundings < y.Roundings ? RoundingsOfSum(x, y) : RoundingsOfSum(y, x))
        );

    public static Bracket operator *(Bracket x, Bracket y) =>
        new(x.Low * y.Low, x.High * y.High, x.Roundings + y.Roundings + 1);

    public static Bracket operator -(Bracket x, Bracket y)
    {
        Scaled low = x.Low - y.High;
        if (!low.IsZero && x.High.Over(low) <= MaxCancellation)
        {
            return new(low, x.High - y.Low, (x.Roundings * x.High.Over(low)) + (y.Roundings * y.High.Over(low)) + 1);
        }

        (x, y) = (x.Widened(), y.Widened());
        return new(x.Low - y.High, x.High - y.Low, 1);
    }

    /// <summary>A part of a probability over the whole, so at most 1.</summary>
    public static Bracket operator /(Bracket x, Bracket y) =>
        x.IsZero
            ? Zero
            : new(
                Scaled.Min(x.Low / y.High, Scaled.One),
                x.High < y.Low ? x.High / y.Low : Scaled.One,
                x.Roundings + y.Roundings + 1
            );

    public static Bracket From(double mass) => From(Scaled.From(mass));

    public static Bracket From(Scaled value) => new(value, value, 0);

    public static Bracket Complement(double mass) => From(1 - mass) with { Roundings = 1 };

    /// <summary>From 0 up to this value.</summary>
    public Bracket OrLess() => this with { Low = Scaled.Zero };

    /// <summary>The width relative to the value, or to <paramref name="floor"/> if the value is below that.</summary>
    public double Width(double floor = 0) => (High - Low).Over(Scaled.Max(High, Scaled.From(floor)));

    public Bracket Widened() =>
        Roundings == 0
            ? this
            : new(
                Low * Scaled.From(1 - ((Roundings + 3) * RoundingUnit)),
                High * Scaled.From(1 + ((Roundings + 3) * RoundingUnit)),
                0
            );

    /// <summary>What two brackets of the same value say together.</summary>
    public Bracket Intersect(Bracket other)
    {
        var high = Scaled.Min(High, other.High);
        return new(Scaled.Min(Scaled.Max(Low, other.Low), high), high, Math.Max(Roundings, other.Roundings));
    }

    /// <summary>A small term passes on only its share of its error. That takes a division, so it is done where it gains much.</summary>
    private static double RoundingsOfSum(in Bracket better, in Bracket worse) =>
        worse.Roundings < better.Roundings + 64 || !(worse.High < better.Low)
            ? worse.Roundings
            : better.Roundings + ((worse.Roundings - better.Roundings) * worse.High.Over(better.Low));
}
