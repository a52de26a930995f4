using System.Text;
using Precalc.Generator.Emission;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas;

/// <summary>Prints a program of one output as a C# method that needs nothing else, for a user to paste.</summary>
internal sealed class FormulaMethod(StraightLineProgram program, int vertexCount) : CSharpPrinter(program)
{
    /// <summary>Each operation takes a local, and RyuJIT stops optimising at 2,000.</summary>
    private const int MaxOperations = 1_900;

    public static LimitExceededException TooLarge(string operations) =>
        new(
            $"This formula has {operations} operations, and one method is only fast up to {MaxOperations}. "
                + "Use 'precalc generate', which cuts it up."
        );

    public string Print(string name, string summary)
    {
        if (Program.Order.Count > MaxOperations)
        {
            throw TooLarge($"{Program.Order.Count}");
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
            public static double {{name}}(System.ReadOnlySpan<double> p, System.ReadOnlySpan<double> q)
            {
            {{body}}    return System.Math.Min({{Operand(result, user: result)}}, 1.0);
            }
            """;
    }

    private string NameOf(int node) => Program.Graph.Names.GetValueOrDefault(node, $"t{node}");

    protected override string Operand(int node, int user) =>
        Program[node] switch
        {
            { Operation: Operation.Constant } => Literal(ValueOf(node)),
            { Operation: Operation.Variable, A: int index } => index < vertexCount
                ? $"p[{index}]"
                : $"q[{index - vertexCount}]",
            _ => NameOf(node),
        };

    /// <summary>A formula has no other function than the multiply-add, and the user's compiler may lack that.</summary>
    protected override string Call(string function, int node)
    {
        (_, int a, int b, int addend) = Program[node];
        return $"{Operand(a, node)} * {Operand(b, node)} + {Operand(addend, node)}";
    }
}
