using System.Runtime.CompilerServices;
using Precalc.Symbolic;

namespace Precalc.Benchmarks;

/// <summary>
/// The baseline: the emitted instruction list, run from an array with no bounds checks. Sums and products are
/// multiply-adds with 1 or 0, so the only branch is the rare subtraction.
/// </summary>
internal sealed unsafe class Interpreter
{
    private readonly Instruction[] _code;
    private readonly double[] _values;
    private readonly int[] _outputs;
    private readonly int _firstResult;

    /// <summary>The values are the variables, then 0 and 1, then the result of each instruction.</summary>
    public Interpreter(StraightLineProgram program, int variableCount)
    {
        (int zero, int one) = (variableCount, variableCount + 1);
        _firstResult = variableCount + 2;
        _values = new double[_firstResult + program.Order.Count];
        _values[one] = 1;
        Dictionary<int, int> places = program
            .Order.Index()
            .ToDictionary(step => step.Item, step => _firstResult + step.Index);
        (places[ExpressionGraph.Zero], places[ExpressionGraph.One]) = (zero, one);
        _outputs = [.. program.Outputs.Select(Place)];
        _code =
        [
            .. program
                .Order.Select(node => program[node])
                .Select(op =>
                    op.Operation switch
                    {
                        Operation.Add => new Instruction(Place(op.A), one, Place(op.B), false),
                        Operation.Subtract => new Instruction(Place(op.A), Place(op.B), zero, true),
                        Operation.Multiply => new Instruction(Place(op.A), Place(op.B), zero, false),
                        _ => new Instruction(Place(op.A), Place(op.B), Place(op.C), false),
                    }
                ),
        ];

        int Place(int node) => program[node].Operation == Operation.Variable ? program[node].A : places[node];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<double> variables, Span<double> results)
    {
        variables.CopyTo(_values);
        fixed (double* values = _values)
        fixed (Instruction* code = _code)
        {
            double* next = values + _firstResult;
            for (Instruction* step = code, end = code + _code.Length; step < end; step++)
            {
                *next++ = step->Subtracts
                    ? values[step->A] - values[step->B]
                    : double.MultiplyAddEstimate(values[step->A], values[step->B], values[step->C]);
            }

            for (int i = 0; i < _outputs.Length; i++)
            {
                results[i] = values[_outputs[i]];
            }
        }
    }

    private readonly record struct Instruction(int A, int B, int C, bool Subtracts);
}
