using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>A scheduled program, which becomes one routine of an evaluator.</summary>
/// <param name="Name">What the emitted code calls it.</param>
/// <param name="Program">Its variables are the masses in the order of <see cref="MassId.All"/>, and then 1/Z.</param>
/// <param name="Normalises">
/// Whether each row has two outputs, a support and a plausibility, which are divided by Z.
/// </param>
/// <param name="IsGradient">Whether it has a row for each mass of each value.</param>
internal sealed record Kernel(string Name, StraightLineProgram Program, bool Normalises, bool IsGradient = false)
{
    /// <summary>Its further variables, if it has any. It then runs only on scalars.</summary>
    public LongPieces? Pieces { get; init; }

    /// <summary>With the division that makes 1/Z.</summary>
    public int Operations => Program.Order.Count + (Normalises ? 1 : 0);

    public int Rows => Program.Outputs.Length / (Normalises ? 2 : 1);
}
