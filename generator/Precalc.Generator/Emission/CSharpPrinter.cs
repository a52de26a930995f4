using System.Globalization;
using Precalc.Recurrences;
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

    /// <summary>A list, with commas within each line but none at its end.</summary>
    public static string[] InLines<T>(IEnumerable<T> items) =>
        [.. items.Chunk(12).Select(line => string.Join(", ", line))];

    /// <summary>The unit of Z, as a power of 2.</summary>
    public static string Unit(int vertexCount) =>
        Underflow.IsPossible(vertexCount) ? $"Math.ScaleB(1, {Math.ILogB(Underflow.UnitFor(vertexCount))})" : "1";

    /// <summary>The name or the label of a node, if it has one. The complement of a mass is called after the mass.</summary>
    public static string? NameOf(StraightLineProgram program, int node, MassId[] masses)
    {
        ExpressionGraph graph = program.Graph;
        if (
            graph.ComplementOf(node) is int inner
            && graph[inner].Operation == Operation.Variable
            && graph[inner].A < masses.Length
        )
        {
            return $"not_{masses[graph[inner].A]}";
        }

        return graph.Names.GetValueOrDefault(node) ?? graph.Labels.GetValueOrDefault(node);
    }

    /// <summary>The right-hand side that computes a node.</summary>
    protected string Expression(int node)
    {
        (Operation operation, int a, int b, _) = program[node];
        return operation switch
        {
            Operation.Add => $"{Operand(a, node)} + {Operand(b, node)}",
            Operation.Subtract => $"{Operand(a, node)} - {Operand(b, node)}",
            Operation.Multiply => $"{Operand(a, node)} * {Operand(b, node)}",
            Operation.AtMost => Call("MinNative", node),
            Operation.Larger => Call("MaxNative", node),
            _ => Call("MultiplyAddEstimate", node),
        };
    }

    /// <summary>How the operation of <paramref name="user"/> reads a node.</summary>
    protected abstract string Operand(int node, int user);

    /// <summary>A static function of the node's type, on its operands.</summary>
    protected abstract string Call(string function, int node);

    /// <summary>Whether the expression of a node needs no brackets as an operand.</summary>
    protected bool IsCall(int node) =>
        program[node].Operation is Operation.MultiplyAdd or Operation.AtMost or Operation.Larger;

    /// <summary>A mass, as a field of the structs that Kernels.scriban lays over the inputs.</summary>
    protected static string FieldOf(MassId mass) => mass.IsDoubt ? $"q.{mass}" : $"p.{mass}";

    protected double ValueOf(int constant) => new Rational(program.Graph.ValueOf(constant)).ToDouble();
}
