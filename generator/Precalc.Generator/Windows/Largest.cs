using Precalc.Generator.Expansion;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Windows;

/// <summary>A symbol whose sums are maxima, so that a recurrence finds its largest term.</summary>
internal readonly record struct Largest(Symbol Value) : IScalar<Largest>
{
    public static Largest Zero => new(Symbol.Zero);

    public static Largest One => new(Symbol.One);

    public bool IsZero => Value.IsZero;

    public static Largest operator +(Largest x, Largest y) => new(x.Value.OrLarger(y.Value));

    public static Largest operator -(Largest x, Largest y) =>
        throw new NotSupportedException("A maximum has no inverse.");

    public static Largest operator *(Largest x, Largest y) => new(x.Value * y.Value);
}
