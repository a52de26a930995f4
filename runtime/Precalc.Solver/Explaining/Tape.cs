namespace Precalc.Solver;

/// <summary>A number that records how it was computed. One without a tape is a constant.</summary>
internal readonly record struct Traced(Scaled Value, Tape? Tape = null, int Node = 0) : IScalar<Traced>
{
    public static Traced Zero => default;

    public static Traced One => new(Scaled.One);

    public bool IsZero => Tape is null && Value.IsZero;

    public static Traced operator +(Traced x, Traced y) =>
        Tape.Record(x.Value + y.Value, [(x, Scaled.One), (y, Scaled.One)]);

    public static Traced operator -(Traced x, Traced y) =>
        (x + Tape.Record(Scaled.Zero, [(y, Scaled.One)], falls: true)) with
        {
            Value = x.Value - y.Value,
        };

    public static Traced operator *(Traced x, Traced y) => Tape.Record(x.Value * y.Value, [(x, y.Value), (y, x.Value)]);
}

/// <summary>Reverse-mode differentiation of numbers that do not underflow. What raises a result and what lowers it are summed apart.</summary>
internal sealed class Tape
{
    private readonly List<(int Result, int Operand, Scaled Slope, bool Falls)> _steps = [];
    private int _count;

    /// <summary>A value with its derivatives by some operands, all of one sign.</summary>
    public static Traced Record(Scaled value, ReadOnlySpan<(Traced Operand, Scaled Slope)> operands, bool falls = false)
    {
        var result = new Traced(value);
        foreach ((Traced operand, Scaled slope) in operands)
        {
            if (operand.Tape is { } tape && !slope.IsZero)
            {
                result = result.Tape is null ? tape.Variable(value) : result;
                tape._steps.Add((result.Node, operand.Node, slope, falls));
            }
        }

        return result;
    }

    public Traced Variable(Scaled value) => new(value, this, _count++);

    /// <summary>The derivatives of a result by some variables, over a divisor.</summary>
    public double[] Derivatives(Traced result, IEnumerable<Traced> variables, Scaled divisor)
    {
        var sums = new (Scaled Up, Scaled Down)[_count];
        sums[result.Node].Up = result.Tape is null ? Scaled.Zero : Scaled.One;
        for (int i = _steps.Count - 1; i >= 0; i--)
        {
            (int node, int operand, Scaled slope, bool falls) = _steps[i];
            sums[operand].Up += slope * (falls ? sums[node].Down : sums[node].Up);
            sums[operand].Down += slope * (falls ? sums[node].Up : sums[node].Down);
        }

        return
        [
            .. variables
                .Select(variable => sums[variable.Node])
                .Select(sum =>
                    Math.Clamp((sum.Up - sum.Down).Over(divisor) - (sum.Down - sum.Up).Over(divisor), -1e300, 1e300)
                ),
        ];
    }
}
