using System.Globalization;
using Precalc.Solver;
using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>Prints the statements of a kernel, for doubles or, given the name of its static class, for a vector type.</summary>
internal sealed class StatementPrinter(EvaluatorShape shape, Kernel kernel, KernelLayout layout, string? vector)
{
    private readonly StraightLineProgram _program = kernel.Program;
    private readonly MassId[] _masses = [.. MassId.All(shape.VertexCount)];
    private readonly ILookup<int, int> _outputsOf = kernel
        .Program.Outputs.Index()
        .ToLookup(output => output.Item, output => output.Index);

    private string Type => vector ?? "double";

    public List<string> Print(int part)
    {
        List<string> lines =
            part == 0 ? [.. _program.Outputs.Distinct().Where(node => _program[node].IsLeaf).SelectMany(Stores)] : [];
        foreach (int node in layout.Parts[part].Where(node => !layout.IsInlined(node)))
        {
            string name = NameOf(node);
            lines.Add($"var {name} = {Expression(node)};");
            if (layout.SlotOf(node) is int slot)
            {
                lines.Add($"s.s{slot} = {name};");
            }

            lines.AddRange(Stores(node));
        }

        return lines;
    }

    /// <summary>Rounding can carry a result just past 1. It cannot carry one below 0.</summary>
    private IEnumerable<string> Stores(int node) =>
        _outputsOf[node]
            .Select(output =>
            {
                int row = kernel.Normalises ? output / 2 : output;
                string target =
                    !kernel.Normalises ? "result"
                    : output % 2 == 0 ? "support"
                    : "plausibility";
                string value =
                    kernel.IsGradient || _program[node].Operation == Operation.Constant
                        ? Operand(node, node)
                        : $"{Type}.MinNative({Operand(node, node)}, {Constant(1)})";
                string comment =
                    kernel.IsGradient
                        ? $" // {(kernel.Normalises ? $"path {shape.Chosen[row / _masses.Length]} " : "")}by {_masses[row % _masses.Length]}"
                    : kernel.Normalises ? $" // path {shape.PropositionAt(row)}"
                    : "";
                return vector is null
                    ? $"Unsafe.Add(ref {target}, {row}) = {value};{comment}"
                    : $"{vector}.StoreUnsafe({value}, ref {target}, {row} * stride);{comment}";
            });

    private string NameOf(int node) =>
        _program.Graph.Names.TryGetValue(node, out string? name) ? name
        : _program.Graph.ComplementOf(node) is int mass && _program[mass].Operation == Operation.Variable
            ? $"not_{_masses[_program[mass].A]}"
        : $"t{node}";

    private string Expression(int node)
    {
        Node op = _program[node];
        return op.Operation switch
        {
            Operation.Add => $"{Operand(op.A, node)} + {Operand(op.B, node)}",
            Operation.Subtract => $"{Operand(op.A, node)} - {Operand(op.B, node)}",
            Operation.Multiply => $"{Operand(op.A, node)} * {Operand(op.B, node)}",
            _ => $"{Type}.MultiplyAddEstimate({Argument(op.A, node)}, {Argument(op.B, node)}, {Argument(op.C, node)})",
        };
    }

    private string Argument(int node, int user) => layout.IsInlined(node) ? Expression(node) : Operand(node, user);

    private string Operand(int node, int user)
    {
        Node op = _program[node];
        return op.Operation switch
        {
            Operation.Constant => Constant(new Rational(_program.Graph.ValueOf(node)).ToDouble()),
            Operation.Variable when op.A == _masses.Length => "s.s0",
            Operation.Variable => (_masses[op.A].IsDoubt ? "q." : "p.") + _masses[op.A],
            Operation.MultiplyAdd when layout.IsInlined(node) => Expression(node),
            _ when layout.IsInlined(node) => $"({Expression(node)})",
            _ => layout.IsNear(node, user) ? NameOf(node) : $"s.s{layout.SlotOf(node)}",
        };
    }

    private string Constant(double value)
    {
        string literal = value.ToString("R", CultureInfo.InvariantCulture) + "d";
        return vector is null ? literal : $"{vector}.Create({literal})";
    }
}
