namespace Precalc.Generator.Planning;

/// <summary>How the table of all paths is divided among lanes, codelets and loops, in one form.</summary>
/// <remarks>
/// Bit i of a row is vertex i + 1. The <i>low</i> vertices run over the lanes and the vectors of a block, which one
/// codelet finishes. The <i>high</i> ones number the blocks, and take their butterflies a few to a pass.
/// </remarks>
/// <param name="Form">The vectors.</param>
/// <param name="LowCount">The number of low vertices.</param>
/// <param name="Passes">The number of high vertices in each pass, from the last vertex down.</param>
internal sealed record TablePlan(VectorForm Form, int LowCount, int[] Passes)
{
    /// <summary>A pass over more vertices would stream more rows than a set of the first-level cache holds.</summary>
    private const int MostVerticesPerPass = 3;

    public int HighCount => Passes.Sum();

    public int VectorsPerBlock => 1 << (LowCount - Form.LaneBits);

    public static TablePlan For(int vertexCount, VectorForm form)
    {
        // Across scenarios no vertex is in the lanes, and a block of four paths would be too little work for a turn.
        int lowCount = form.IsAcrossScenarios ? 3 : Math.Max(4, form.LaneBits + 2);
        IEnumerable<int[]> passes = Enumerable.Range(0, vertexCount - lowCount).Chunk(MostVerticesPerPass);
        return new TablePlan(form, lowCount, [.. passes.Select(pass => pass.Length)]);
    }
}
