using Precalc.Generator.Expansion;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>
/// Prints the statements of a kernel, for doubles or, given the name of its static class, for a vector type.
/// </summary>
internal sealed class StatementPrinter(KernelVariables variables, Kernel kernel, KernelLayout layout, string? vector)
    : CSharpPrinter(kernel.Program)
{
    private readonly MassId[] _masses = [.. MassId.All(variables.Shape.VertexCount)];
    private readonly ILookup<int, int> _outputsOf = kernel
        .Program.Outputs.Index()
        .Where(output => !(kernel.LeavesOutZeros && output.Item == ExpressionGraph.Zero))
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

    protected override string Operand(int node, int user) =>
        Program[node].Operation switch
        {
            Operation.Constant => Constant(ValueOf(node)),
            Operation.Variable => Variable(index: Program[node].A),
            _ => Computed(node, user),
        };

    protected override string MultiplyAdd(int node)
    {
        // An argument needs no brackets.
        IEnumerable<string> arguments = Program[node]
            .Operands.Select(operand => layout.IsInlined(operand) ? Expression(operand) : Operand(operand, node));
        return $"{Type}.MultiplyAddEstimate({string.Join(", ", arguments)})";
    }

    private IEnumerable<string> Stores(int node) => _outputsOf[node].Select(output => Store(node, output));

    private string Store(int node, int output)
    {
        string[] targets = kernel.Normalises ? ["support", "plausibility"] : ["result"];
        string target = targets[output % targets.Length];
        int row = output / targets.Length;

        string value = Operand(node, user: node);
        if (!kernel.IsGradient && Program[node].Operation != Operation.Constant)
        {
            // Rounding can carry a probability just past 1. It cannot carry one below 0.
            value = $"{Type}.MinNative({value}, {Constant(1)})";
        }

        string store = vector is null
            ? $"Unsafe.Add(ref {target}, {row}) = {value};"
            : $"{vector}.StoreUnsafe({value}, ref {target}, {row} * stride);";
        return kernel.LabelOf is null ? store : $"{store} // {kernel.LabelOf(row)}";
    }

    private string Constant(double value) =>
        vector is null ? $"{Literal(value)}d" : $"{vector}.Create({Literal(value)}d)";

    private string Variable(int index)
    {
        if (index < variables.MassCount)
        {
            return FieldOf(_masses[index]);
        }

        // The factors of 1/Z are in the first slots.
        return index < variables.FirstPiece
            ? $"s.s{index - variables.Scale}"
            : $"q.{variables.Pieces!.NameOf(index - variables.FirstPiece)}";
    }

    private string Computed(int node, int user)
    {
        if (layout.IsInlined(node))
        {
            return Program[node].Operation == Operation.MultiplyAdd ? Expression(node) : $"({Expression(node)})";
        }

        return layout.IsNear(node, user) ? NameOf(node, _masses) : $"s.s{layout.SlotOf(node)}";
    }
}
