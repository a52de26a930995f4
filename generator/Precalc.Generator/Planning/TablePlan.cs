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

    /// <summary>Up to here the table and the results stay in the second-level cache.</summary>
    private const int MostVerticesInCache = 15;

    /// <summary>Whether the loops ask for memory ahead. Across scenarios that was measured to be slower.</summary>
    public bool Prefetches => LowCount + HighCount > MostVerticesInCache && !Form.IsAcrossScenarios;

    public int HighCount => Passes.Sum();

    public int VectorsPerBlock => 1 << (LowCount - Form.LaneBits);

    public static TablePlan For(int vertexCount, VectorForm form)
    {
        // A block has eight vectors, or four if eight would leave less than a full pass.
        bool hasEightVectors = vertexCount >= form.LaneBits + 3 + MostVerticesPerPass;
        int lowCount = form.LaneBits + (hasEightVectors ? 3 : 2);

        // The first pass needs two vertices, since the last has no butterfly. The last pass is called most often, so it is full.
        int highCount = vertexCount - lowCount;
        int passCount = (highCount + MostVerticesPerPass - 1) / MostVerticesPerPass;
        int[] passes = [.. Enumerable.Repeat(MostVerticesPerPass, passCount)];
        int[] toShorten = passCount > 2 ? [.. Enumerable.Range(1, passCount - 2).Reverse(), 0] : [0, passCount - 1];
        foreach (int pass in toShorten.Take((MostVerticesPerPass * passCount) - highCount))
        {
            passes[pass]--;
        }

        return new TablePlan(form, lowCount, passes);
    }
}
