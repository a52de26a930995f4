namespace Precalc.Generator.Expansion;

/// <summary>
/// The variables of a kernel. The masses come first, in the order of <see cref="MassId.All"/>, then the two factors that
/// the runtime gives it, and then the noDetour of each long piece.
/// </summary>
/// <param name="Shape">The evaluator's shape.</param>
/// <param name="Pieces">Its long pieces, if it has any.</param>
internal sealed record KernelVariables(EvaluatorShape Shape, LongPieces? Pieces = null)
{
    public int MassCount => MassId.Count(Shape.VertexCount);

    public int FirstFactor => MassCount;

    public int SecondFactor => MassCount + 1;

    public int FirstPiece => MassCount + 2;

    public IReadOnlyList<ulong> AllPieces => Pieces?.All ?? [];
}
