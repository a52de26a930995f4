namespace Precalc.Solver;

/// <summary>A double.</summary>
internal readonly record struct Real(double Value) : IScalar<Real>
{
    public static Real Zero => new(0);

    public static Real One => new(1);

    public bool IsZero => Value == 0;

    public static Real operator +(Real x, Real y) => new(x.Value + y.Value);

    public static Real operator -(Real x, Real y) => new(x.Value - y.Value);

    public static Real operator *(Real x, Real y) => new(x.Value * y.Value);
}
