namespace Precalc.Recurrences.Numbers;

/// <summary>A plain double.</summary>
public readonly record struct Real(double Value) : IFloating<Real>
{
    /// <summary>A long sum of products that ends below this may have lost terms to underflow.</summary>
    public const double SmallestSafeSum = 1e-250;

    public static Real Zero => new(0);

    public static Real One => new(1);

    public bool IsZero => Value == 0;

    public static Real operator +(Real x, Real y) => new(x.Value + y.Value);

    public static Real operator -(Real x, Real y) => new(x.Value - y.Value);

    public static Real operator *(Real x, Real y) => new(x.Value * y.Value);

    public static bool operator <(Real x, Real y) => x.Value < y.Value;

    public static bool operator >(Real x, Real y) => x.Value > y.Value;

    public static Real From(double value) => new(value);

    public WideDouble ToWide() => WideDouble.From(Value);
}
