using Precalc.Generator.Expansion;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>
/// Prints the statements of a kernel, for doubles or for a vector type.
/// </summary>
internal sealed class StatementPrinter(
    KernelVariables variables,
    Kernel kernel,
    KernelLayout layout,
    VectorSyntax? vector
) : CSharpPrinter(kernel.Program)
{
    private readonly MassId[] _masses = [.. MassId.All(variables.Shape.VertexCount)];
    private readonly ILookup<int, int> _outputsOf = kernel
        .Program.Outputs.Index()
        .Where(output => !(kernel is { IsPartial: true, IsInSlopeLoop: false } && output.Item == ExpressionGraph.Zero))
        .ToLookup(output => output.Item, output => output.Index);

    private string Type => vector?.Class ?? "double";

    /// <summary>The names of a kernel's two outputs.</summary>
    public static (string First, string Second) OutputsOf(KernelKind kind) =>
        kind switch
        {
            KernelKind.Conflict or KernelKind.Normalizer => ("conflict", "normalizer"),
            KernelKind.ConflictGradient => ("gradient", "unused"),
            _ => ("support", "plausibility"),
        };

    public List<string> Print(int part)
    {
        IEnumerable<int> leaves = Program.Outputs.Distinct().Where(node => part == 0 && Program[node].IsLeaf);
        List<string> lines = [.. leaves.SelectMany(node => Stores(node, Operand(node, user: node)))];
        lines.AddRange(layout.Parts[part].Where(node => !layout.IsInlined(node)).SelectMany(Statements));
        return lines;
    }

    protected override string Operand(int node, int user) =>
        Program[node].Operation switch
        {
            Operation.Constant => Constant(ValueOf(node)),
            Operation.Variable => Variable(index: Program[node].A),
            _ => Computed(node, user),
        };

    protected override string Call(string function, int node)
    {
        // An argument needs no brackets.
        IEnumerable<string> arguments = Program[node]
            .Operands.Select(operand => layout.IsInlined(operand) ? Expression(operand) : Operand(operand, node));
        return $"{Type}.{function}({string.Join(", ", arguments)})";
    }

    private bool IsNear(int node, int user) => layout.IsNear(node, user, vector is { HasManyRegisters: true });

    /// <summary>A value that goes to just one place in memory needs no local.</summary>
    private IEnumerable<string> Statements(int node)
    {
        bool hasNearUser = layout.UsersOf(node).Any(user => IsNear(node, user));
        bool hasSlot = layout.UsersOf(node).Any(user => !IsNear(node, user));
        bool hasLocal = hasNearUser || _outputsOf[node].Count() + (hasSlot ? 1 : 0) > 1;
        string value = hasLocal ? layout.NameOf(node) : Expression(node);
        string[] local = hasLocal ? [$"var {value} = {Expression(node)};"] : [];
        string[] slot = hasSlot ? [$"s.{layout.SlotOf(node)} = {value};"] : [];
        return [.. local, .. slot, .. Stores(node, value)];
    }

    private IEnumerable<string> Stores(int node, string value) =>
        _outputsOf[node].Select(output => Store(Guarded(value), output));

    /// <summary>Rounding can carry a derivative of k below 0, and adding 0 turns −0 into 0.</summary>
    private string Guarded(string value) =>
        kernel switch
        {
            { Kind: KernelKind.ConflictGradient } => $"{Type}.Max({value}, {Constant(0)})",
            { Kind: KernelKind.PathGradient, IsPartial: false } => $"{value} + {Constant(0)}",
            _ => value,
        };

    private string Store(string value, int output)
    {
        (string first, string second) = OutputsOf(kernel.Kind);
        (int row, int which) = kernel.Normalises ? Math.DivRem(output, 2) : (output, 0);
        string target = which == 1 || kernel.Kind == KernelKind.Normalizer ? second : first;
        string store = vector is null
            ? $"Unsafe.Add(ref {target}, {row}) = {value};"
            : $"{vector.Class}.StoreUnsafe({value}, ref {target}, {row} * stride);";
        return kernel.LabelOf is null ? store : $"{store} // {kernel.LabelOf(row)}";
    }

    private string Constant(double value) =>
        vector is null ? $"{Literal(value)}d" : $"{vector.Class}.Create({Literal(value)}d)";

    private string Variable(int index)
    {
        if (index < variables.MassCount)
        {
            return FieldOf(_masses[index]);
        }

        return index < variables.FirstPiece
            ? $"s.{layout.SlotNames[index - variables.FirstFactor]}"
            : $"q.{variables.Pieces!.NameOf(index - variables.FirstPiece)}";
    }

    private string Computed(int node, int user)
    {
        if (layout.IsInlined(node))
        {
            return IsCall(node) ? Expression(node) : $"({Expression(node)})";
        }

        return IsNear(node, user) ? layout.NameOf(node) : $"s.{layout.SlotOf(node)}";
    }
}
