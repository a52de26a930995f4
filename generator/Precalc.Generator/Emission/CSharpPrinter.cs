using System.Globalization;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>
/// Prints the operations of a program as C#. A subclass says where values are kept, and in what type.
/// </summary>
internal abstract class CSharpPrinter(StraightLineProgram program)
{
    protected StraightLineProgram Program => program;

    /// <summary>Digits that parse back to the very same double.</summary>
    public static string Literal(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The right-hand side that computes a node.</summary>
    protected string Expression(int node)
    {
        (Operation operation, int a, int b, _) = program[node];
        return operation switch
        {
            Operation.Add => $"{Operand(a, node)} + {Operand(b, node)}",
            Operation.Subtract => $"{Operand(a, node)} - {Operand(b, node)}",
            Operation.Multiply => $"{Operand(a, node)} * {Operand(b, node)}",
            _ => MultiplyAdd(node),
        };
    }

    /// <summary>How the operation of <paramref name="user"/> reads a node.</summary>
    protected string Operand(int node, int user) =>
        program[node].Operation switch
        {
            Operation.Constant => Constant(new Rational(program.Graph.ValueOf(node)).ToDouble()),
            Operation.Variable => Variable(index: program[node].A),
            _ => Computed(node, user),
        };

    protected virtual string NameOf(int node) => program.Graph.Names.GetValueOrDefault(node) ?? $"t{node}";

    protected abstract string Constant(double value);

    protected abstract string Variable(int index);

    protected abstract string Computed(int node, int user);

    protected abstract string MultiplyAdd(int node);
}
