namespace Precalc.Symbolic;

internal enum Operation
{
    Constant,
    Variable,
    Add,
    Subtract,
    Multiply,

    /// <summary>A · B + C. Only scheduled programs have it.</summary>
    MultiplyAdd,
}

/// <summary>An operation on earlier nodes, which are given by their numbers. For a leaf, A numbers its constant or variable.</summary>
internal readonly record struct Node(Operation Operation, int A, int B = 0, int C = 0)
{
    public bool IsLeaf => Operation is Operation.Constant or Operation.Variable;

    public int[] Operands =>
        IsLeaf ? []
        : Operation == Operation.MultiplyAdd ? [A, B, C]
        : [A, B];
}
