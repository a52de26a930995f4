using System.Text;
using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas;

/// <summary>Prints a kernel of one output as a C# method that needs nothing else, for a user to paste.</summary>
internal sealed class FormulaMethod(Kernel kernel, int vertexCount) : CSharpPrinter(kernel.Program)
{
    /// <summary>Each operation takes a local, and RyuJIT stops optimising at 2,000.</summary>
    private const int MaxOperations = 1_900;

    public static LimitExceededException TooLarge(string operations) =>
        new(
            $"This formula has {operations} operations, and one method is only fast up to {MaxOperations}. "
                + "Use 'precalc generate', which cuts it up."
        );

    public string Print(string summary)
    {
        if (kernel.Operations > MaxOperations)
        {
            throw TooLarge($"{kernel.Operations}");
        }

        var body = new StringBuilder();
        foreach (int node in Program.Order)
        {
            body.Append("    double ").Append(NameOf(node)).Append(" = ").Append(Expression(node)).Append(";\n");
        }

        // Rounding can carry the result just past 1.
        int result = Program.Outputs[0];
        return $$"""
            // {{summary}}. p holds p_1 to p_{{vertexCount}}, and q the doubts in the order q_1to2, q_1to3, ..., q_2to3, ...
            public static double {{kernel.Name}}(System.ReadOnlySpan<double> p, System.ReadOnlySpan<double> q)
            {
            {{body}}    return System.Math.Min({{Operand(result, user: result)}}, 1.0);
            }
            """;
    }

    protected override string Operand(int node, int user) =>
        Program[node] switch
        {
            { Operation: Operation.Constant } => Literal(ValueOf(node)),
            { Operation: Operation.Variable, A: int index } => index < vertexCount
                ? $"p[{index}]"
                : $"q[{index - vertexCount}]",
            _ => NameOf(node),
        };

    protected override string MultiplyAdd(int node)
    {
        (_, int a, int b, int addend) = Program[node];
        return $"{Operand(a, node)} * {Operand(b, node)} + {Operand(addend, node)}";
    }
}
