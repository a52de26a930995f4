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

    /// <summary>The larger of A and B. A graph that has it is no polynomial, and cannot be differentiated.</summary>
    Larger,

    /// <summary>A · B + C. Only scheduled programs have it.</summary>
    MultiplyAdd,
}
