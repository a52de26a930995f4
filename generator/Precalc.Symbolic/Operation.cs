namespace Precalc.Symbolic;

public enum Operation
{
    Constant,
    Variable,
    Add,
    Subtract,
    Multiply,

    /// <summary>A · B + C. Only scheduled programs have it.</summary>
    MultiplyAdd,
}
