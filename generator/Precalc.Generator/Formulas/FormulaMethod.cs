using System.Globalization;
using Precalc.Solver;
using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>Prints a kernel of one output as a C# method that needs nothing else.</summary>
internal static class FormulaMethod
{
    /// <summary>Each operation takes a local, and RyuJIT stops optimising at 2,000.</summary>
    private const int MaxOperations = 1_900;

    public static string Write(Kernel kernel, int n, string summary)
    {
        StraightLineProgram program = kernel.Program;
        if (kernel.Operations > MaxOperations)
        {
            throw new LimitExceededException(
                $"This formula has {kernel.Operations} operations, and one method is only fast up to {MaxOperations}. Use 'precalc generate', which cuts it up."
            );
        }

        return $$"""
            // {{summary}}. p holds p_1 to p_{{n}}, and q the doubts in the order q_1to2, q_1to3, ..., q_2to3, ...
            public static double {{kernel.Name}}(System.ReadOnlySpan<double> p, System.ReadOnlySpan<double> q)
            {
            {{string.Concat(
                program.Order.Select(node => $"    double {Operand(node)} = {Expression(program[node])};\n")
            )}}    return System.Math.Min({{Operand(program.Outputs[0])}}, 1.0);
            }
            """;

        string Expression(Node op) =>
            op.Operation switch
            {
                Operation.Add => $"{Operand(op.A)} + {Operand(op.B)}",
                Operation.Subtract => $"{Operand(op.A)} - {Operand(op.B)}",
                Operation.Multiply => $"{Operand(op.A)} * {Operand(op.B)}",
                _ => $"{Operand(op.A)} * {Operand(op.B)} + {Operand(op.C)}",
            };

        string Operand(int node) =>
            program[node] switch
            {
                { Operation: Operation.Constant } => new Rational(program.Graph.ValueOf(node))
                    .ToDouble()
                    .ToString("R", CultureInfo.InvariantCulture),
                { Operation: Operation.Variable, A: var index } => index < n ? $"p[{index}]" : $"q[{index - n}]",
                _ => program.Graph.Names.GetValueOrDefault(node) ?? $"t{node}",
            };
    }
}
