using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>
/// A scheduled program. Its variables are the masses in the order of <see cref="MassId.All"/>, then 1/Z. A kernel that
/// <c>Normalises</c> has a support and a plausibility for each row; the others have one output for each. A gradient has a
/// row for each mass of each value.
/// </summary>
internal sealed record Kernel(
    string Name,
    StraightLineProgram Program,
    long OperationsBefore,
    bool Normalises,
    bool IsGradient = false
)
{
    /// <summary>With the division that makes 1/Z.</summary>
    public int Operations => Program.Order.Count + (Normalises ? 1 : 0);

    public int Rows => Program.Outputs.Length / (Normalises ? 2 : 1);
}
