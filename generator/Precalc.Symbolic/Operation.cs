namespace Precalc.Symbolic;

public enum Operation
{
    Constant,
    Variable,
    Add,
    Subtract,
    Multiply,

    /// <summary>A, which is known to be at most B. It is computed as their minimum, so that rounding cannot break that.</summary>
    AtMost,

    /// <summary>A · B + C. Only scheduled programs have it.</summary>
    MultiplyAdd,
}
