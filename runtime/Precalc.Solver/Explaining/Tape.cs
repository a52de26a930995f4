using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Explaining;

/// <summary>Reverse-mode differentiation of numbers that do not underflow.</summary>
/// <remarks>
/// Each operation records the slope of its result by each operand. One pass backward then gives the derivatives of a
/// result by everything before it. <see cref="WideDouble"/> has no sign, so what raises the result and what lowers it
/// are summed apart, and meet in one subtraction at the end.
/// </remarks>
internal sealed class Tape
{
    /// <summary>Keeps a derivative finite through the few operations that are still to come.</summary>
    private const double LargestDerivative = 1e300;

    private readonly List<(int Result, int Operand, WideDouble Slope, bool Falls)> _steps = [];
    private int _nodeCount;

    /// <summary>
    /// A value with its slopes by some operands. It rises with them all, or else falls with them all.
    /// </summary>
    public static Traced Record(
        WideDouble value,
        ReadOnlySpan<(Traced Operand, WideDouble Slope)> operands,
        bool falls = false
    )
    {
        // It stays a constant unless some operand can move it.
        var result = new Traced(value);
        foreach ((Traced operand, WideDouble slope) in operands)
        {
            if (operand.Tape is not Tape tape || slope.IsZero)
            {
                continue;
            }

            if (result.Tape is null)
            {
                result = tape.Variable(value);
            }

            tape._steps.Add((result.Node, operand.Node, slope, falls));
        }

        return result;
    }

    public Traced Variable(WideDouble value) => new(value, this, _nodeCount++);

    /// <summary>The derivatives of a result by some variables, as multiples of a unit.</summary>
    public double[] Derivatives(Traced result, IEnumerable<Traced> variables, WideDouble unit)
    {
        var raises = new WideDouble[_nodeCount];
        var lowers = new WideDouble[_nodeCount];
        if (result.Tape is not null)
        {
            raises[result.Node] = WideDouble.One;
        }

        for (int i = _steps.Count - 1; i >= 0; i--)
        {
            (int node, int operand, WideDouble slope, bool falls) = _steps[i];
            raises[operand] += slope * (falls ? lowers[node] : raises[node]);
            lowers[operand] += slope * (falls ? raises[node] : lowers[node]);
        }

        return [.. variables.Select(variable => Difference(raises[variable.Node], lowers[variable.Node], unit))];
    }

    private static double Difference(WideDouble x, WideDouble y, WideDouble unit)
    {
        // A negative difference of WideDoubles is 0, so at most one of these terms counts.
        double difference = (x - y).Over(unit) - (y - x).Over(unit);
        return Math.Clamp(difference, -LargestDerivative, LargestDerivative);
    }
}
