namespace Precalc.Tracking.Fixes;

/// <summary>A vector in space, in metres.</summary>
internal readonly record struct Offset(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Offset operator +(Offset a, Offset b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Offset operator -(Offset a, Offset b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Offset operator *(double factor, Offset a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public double Dot(Offset other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}
