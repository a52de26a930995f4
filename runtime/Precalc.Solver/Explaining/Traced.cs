using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Explaining;

/// <summary>
/// A number that records on a <see cref="Explaining.Tape"/> how it was computed. One without a tape is a constant.
/// </summary>
internal readonly record struct Traced(WideDouble Value, Tape? Tape = null, int Node = 0) : IScalar<Traced>
{
    public static Traced Zero => default;

    public static Traced One => new(WideDouble.One);

    /// <summary>A variable of value 0 still has derivatives, so work on it may not be skipped.</summary>
    public bool IsZero => Tape is null && Value.IsZero;

    public static Traced operator +(Traced x, Traced y) =>
        Tape.Record(x.Value + y.Value, [(x, WideDouble.One), (y, WideDouble.One)]);

    public static Traced operator -(Traced x, Traced y)
    {
        // There are no negative numbers, so −y is recorded for its slope alone, and the value is set afterwards.
        Traced minusY = Tape.Record(WideDouble.Zero, [(y, WideDouble.One)], falls: true);
        return (x + minusY) with { Value = x.Value - y.Value };
    }

    public static Traced operator *(Traced x, Traced y) => Tape.Record(x.Value * y.Value, [(x, y.Value), (y, x.Value)]);
}
