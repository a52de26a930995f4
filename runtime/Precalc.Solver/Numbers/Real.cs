namespace Precalc.Solver;

/// <summary>A double.</summary>
internal readonly record struct Real(double Value) : IFloating<Real>
{
    public static Real Zero => new(0);

    public static Real One => new(1);

    public bool IsZero => Value == 0;

    public static Real operator +(Real x, Real y) => new(x.Value + y.Value);

    public static Real operator -(Real x, Real y) => new(x.Value - y.Value);

    public static Real operator *(Real x, Real y) => new(x.Value * y.Value);

    public static bool operator <(Real x, Real y) => x.Value < y.Value;

    public static bool operator >(Real x, Real y) => x.Value > y.Value;

    public static Real From(double value) => new(value);

    public Scaled ToScaled() => Scaled.From(Value);
}
