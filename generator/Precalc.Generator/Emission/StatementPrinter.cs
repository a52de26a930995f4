using Precalc.Generator.Expansion;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>
/// Prints the statements of a kernel, for doubles or, given the name of its static class, for a vector type.
/// </summary>
internal sealed class StatementPrinter(EvaluatorShape shape, Kernel kernel, KernelLayout layout, string? vector)
    : CSharpPrinter(kernel.Program)
{
    private readonly MassId[] _masses = [.. MassId.All(shape.VertexCount)];
    private readonly ILookup<int, int> _outputsOf = kernel
        .Program.Outputs.Index()
        .ToLookup(output => output.Item, output => output.Index);

    private string Type => vector ?? "double";

    public List<string> Print(int part)
    {
        List<string> lines =
            part == 0 ? [.. Program.Outputs.Distinct().Where(node => Program[node].IsLeaf).SelectMany(Stores)] : [];
        foreach (int node in layout.Parts[part].Where(node => !layout.IsInlined(node)))
        {
            string name = NameOf(node, _masses);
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
                    kernel.IsGradient || Program[node].Operation == Operation.Constant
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

    protected override string Operand(int node, int user) =>
        Program[node].Operation switch
        {
            Operation.Constant => Constant(ValueOf(node)),
            Operation.Variable => Variable(index: Program[node].A),
            _ => Computed(node, user),
        };

    private string Constant(double value) =>
        vector is null ? $"{Literal(value)}d" : $"{vector}.Create({Literal(value)}d)";

    private string Variable(int index)
    {
        // The variable after the masses is 1/Z.
        if (index == _masses.Length)
        {
            return "s.s0";
        }

        return index < _masses.Length
            ? FieldOf(_masses[index])
            : $"q.{kernel.Pieces!.NameOf(index - _masses.Length - 1)}";
    }

    private string Computed(int node, int user)
    {
        if (layout.IsInlined(node))
        {
            return Program[node].Operation == Operation.MultiplyAdd ? Expression(node) : $"({Expression(node)})";
        }

        return layout.IsNear(node, user) ? NameOf(node, _masses) : $"s.s{layout.SlotOf(node)}";
    }

    protected override string MultiplyAdd(int node)
    {
        // An argument needs no brackets.
        IEnumerable<string> arguments = Program[node]
            .Operands.Select(operand => layout.IsInlined(operand) ? Expression(operand) : Operand(operand, node));
        return $"{Type}.MultiplyAddEstimate({string.Join(", ", arguments)})";
    }
}
