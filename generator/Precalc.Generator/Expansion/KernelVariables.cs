namespace Precalc.Generator.Expansion;

/// <summary>
/// The variables of a kernel. The masses come first, in the order of <see cref="MassId.All"/>, then the two factors of
/// 1/Z, and then the noDetour of each long piece.
/// </summary>
/// <param name="Shape">The evaluator's shape.</param>
/// <param name="Pieces">Its long pieces, if it has any.</param>
/// <param name="HasRestOfScale">Whether 1/Z may need its second factor.</param>
internal sealed record KernelVariables(EvaluatorShape Shape, LongPieces? Pieces = null, bool HasRestOfScale = false)
{
    public int MassCount => MassId.Count(Shape.VertexCount);

    public int Scale => MassCount;

    public int RestOfScale => MassCount + 1;

    public int FirstPiece => MassCount + 2;

    public IReadOnlyList<ulong> AllPieces => Pieces?.All ?? [];
}
