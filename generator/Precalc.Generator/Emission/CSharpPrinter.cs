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

    /// <summary>A list, with commas within each line but none at its end.</summary>
    public static string[] InLines<T>(IEnumerable<T> items) =>
        [.. items.Chunk(12).Select(line => string.Join(", ", line))];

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
    protected abstract string Operand(int node, int user);

    protected abstract string MultiplyAdd(int node);

    /// <summary>A mass, as a field of the structs that Kernels.scriban lays over the inputs.</summary>
    protected static string FieldOf(MassId mass) => mass.IsDoubt ? $"q.{mass}" : $"p.{mass}";

    protected double ValueOf(int constant) => new Rational(program.Graph.ValueOf(constant)).ToDouble();

    protected string NameOf(int node) => program.Graph.Names.GetValueOrDefault(node) ?? NameOfUnnamed(node);

    protected virtual string NameOfUnnamed(int node) => $"t{node}";

    /// <summary>The same, but the complement of a mass is called after it.</summary>
    protected string NameOf(int node, MassId[] masses)
    {
        if (program.Graph.Names.ContainsKey(node) || program.Graph.ComplementOf(node) is not int inner)
        {
            return NameOf(node);
        }

        bool isOfMass = program[inner].Operation == Operation.Variable && program[inner].A < masses.Length;
        return isOfMass ? $"not_{masses[program[inner].A]}" : NameOf(node);
    }
}
