using System.Globalization;
using Fractions;

namespace Precalc.Recurrences.Numbers;

/// <summary>An exact fraction in lowest terms.</summary>
public readonly record struct Rational(Fraction Value) : IScalar<Rational>
{
    private const long Billion = 1_000_000_000;

    public static Rational Zero => new(Fraction.Zero);

    public static Rational One => new(Fraction.One);

    public bool IsZero => Value.IsZero;

    private Dyadic Numerator => new(Value.Numerator, 0);

    private Dyadic Denominator => new(Value.Denominator, 0);

    public static Rational operator +(Rational x, Rational y) => new(x.Value + y.Value);

    public static Rational operator -(Rational x, Rational y) => new(x.Value - y.Value);

    public static Rational operator *(Rational x, Rational y) => new(x.Value * y.Value);

    public static Rational operator /(Rational x, Rational y) => new(x.Value / y.Value);

    /// <summary>
    /// A mass of up to 9 decimal places counts as typed by a person, and a longer one as printed by a program.
    /// </summary>
    public static bool WasTyped(double mass) => Math.Round(mass * Billion) / Billion == mass;

    /// <summary>A typed mass is its decimal, so 0.8 is 4/5. Any other is the exact value of its double.</summary>
    public static Rational FromMass(double mass) =>
        WasTyped(mass) ? new(new Fraction((long)Math.Round(mass * Billion), Billion)) : FromDouble(mass);

    /// <summary>The reverse of <see cref="ToString"/>.</summary>
    public static Rational Parse(string text) => new(Fraction.FromString(text, CultureInfo.InvariantCulture));

    public static Rational FromDouble(double value) => new(Fraction.FromDouble(value).Reduce());

    public double ToDouble() => Numerator.Over(Denominator);

    public WideDouble ToWide() => Numerator.WideOver(Denominator);

    public override string ToString() =>
        Value.Denominator.IsOne
            ? Value.Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Value.Numerator}/{Value.Denominator}");
}
