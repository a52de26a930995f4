using System.Globalization;
using Fractions;

namespace Precalc.Solver;

/// <summary>An exact fraction in lowest terms.</summary>
internal readonly record struct Rational(Fraction Value) : IScalar<Rational>
{
    public static Rational Zero => new(Fraction.Zero);

    public static Rational One => new(Fraction.One);

    public bool IsZero => Value.IsZero;

    public static Rational operator +(Rational x, Rational y) => new(x.Value + y.Value);

    public static Rational operator -(Rational x, Rational y) => new(x.Value - y.Value);

    public static Rational operator *(Rational x, Rational y) => new(x.Value * y.Value);

    public static Rational operator /(Rational x, Rational y) => new(x.Value / y.Value);

    /// <summary>
    /// A mass of up to 9 decimal places was typed by a person, and is that decimal: 0.8 is 4/5. A longer one was
    /// printed by a program, and is the exact value of its double.
    /// </summary>
    public static Rational FromMass(double mass)
    {
        const long Billion = 1_000_000_000;
        double billionths = Math.Round(mass * Billion);
        return billionths / Billion == mass ? new(new Fraction((long)billionths, Billion)) : FromDouble(mass);
    }

    public static Rational FromDouble(double value) => new(Fraction.FromDouble(value).Reduce());

    public double ToDouble() => new Dyadic(Value.Numerator, 0).Over(new Dyadic(Value.Denominator, 0));

    public Scaled ToScaled() => new Dyadic(Value.Numerator, 0).ScaledOver(new Dyadic(Value.Denominator, 0));

    public override string ToString() =>
        Value.Denominator.IsOne
            ? Value.Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Value.Numerator}/{Value.Denominator}");
}
