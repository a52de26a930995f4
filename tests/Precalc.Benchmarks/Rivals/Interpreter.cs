using System.Runtime.CompilerServices;
using Precalc.Symbolic;

namespace Precalc.Benchmarks.Rivals;

/// <summary>
/// The baseline: the emitted instruction list, run from an array with no bounds checks. Sums and products are
/// multiply-adds with 1 or 0, so the only branch is the rare subtraction.
/// </summary>
internal sealed unsafe class Interpreter
{
    private readonly Instruction[] _code;

    /// <summary>The variables, then 0 and 1, then the result of each instruction.</summary>
    private readonly double[] _values;

    private readonly int[] _outputs;

    private Interpreter(Instruction[] code, double[] values, int[] outputs)
    {
        _code = code;
        _values = values;
        _outputs = outputs;
    }

    public static Interpreter Of(StraightLineProgram program, int variableCount)
    {
        int[] nodesAfterVariables = [ExpressionGraph.Zero, ExpressionGraph.One, .. program.Arithmetic];
        Dictionary<int, int> places = nodesAfterVariables
            .Index()
            .ToDictionary(entry => entry.Item, entry => variableCount + entry.Index);
        int zero = places[ExpressionGraph.Zero];
        int one = places[ExpressionGraph.One];
        double[] values = new double[variableCount + nodesAfterVariables.Length];
        values[one] = 1;
        return new Interpreter(
            [.. program.Arithmetic.Select(node => Translate(program[node]))],
            values,
            [.. program.Outputs.Select(PlaceOf)]
        );

        int PlaceOf(int node) =>
            program[node].Operation switch
            {
                Operation.Variable => program[node].A,
                Operation.AtMost => PlaceOf(program[node].A),
                _ => places[node],
            };

        Instruction Translate(Node node) =>
            node.Operation switch
            {
                Operation.Add => new(PlaceOf(node.A), one, PlaceOf(node.B)),
                Operation.Subtract => new(PlaceOf(node.A), PlaceOf(node.B), zero, Subtracts: true),
                Operation.Multiply => new(PlaceOf(node.A), PlaceOf(node.B), zero),
                _ => new(PlaceOf(node.A), PlaceOf(node.B), PlaceOf(node.C)),
            };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<double> variables, Span<double> results)
    {
        variables.CopyTo(_values);
        fixed (double* values = _values)
        fixed (Instruction* code = _code)
        {
            double* result = values + (_values.Length - _code.Length);
            Instruction* end = code + _code.Length;
            for (Instruction* step = code; step < end; step++, result++)
            {
                *result = step->Subtracts
                    ? values[step->A] - values[step->B]
                    : double.MultiplyAddEstimate(values[step->A], values[step->B], values[step->C]);
            }

            for (int i = 0; i < _outputs.Length; i++)
            {
                results[i] = values[_outputs[i]];
            }
        }
    }

    /// <summary>A · B + C, or A − B.</summary>
    private readonly record struct Instruction(int A, int B, int C, bool Subtracts = false);
}
