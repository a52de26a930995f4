namespace Precalc.Symbolic;

/// <summary>
/// An operation on earlier nodes, which are given by their numbers. For a leaf, A numbers its constant or variable.
/// </summary>
public readonly record struct Node(Operation Operation, int A, int B = 0, int C = 0)
{
    public bool IsLeaf => Operation is Operation.Constant or Operation.Variable;

    public int[] Operands =>
        Operation switch
        {
            Operation.Constant or Operation.Variable => [],
            Operation.MultiplyAdd => [A, B, C],
            _ => [A, B],
        };
}
