using Precalc.Recurrences;

namespace Precalc.Generator.Planning;

/// <summary>How k and Z are divided among lanes, codelets and loops, in one form.</summary>
/// <remarks>
/// The vertices of a half are the bits of an index, from its outer end inward. The lowest bits run over lanes, the next
/// are unrolled into a codelet, and loops take the rest. The figures were tuned with the benchmark.
/// </remarks>
/// <param name="Form">The vectors.</param>
/// <param name="Left">The number of vertices in the left half.</param>
/// <param name="Right">The number of vertices in the right half.</param>
/// <param name="SweepBits">The unrolled bits of a sweep.</param>
/// <param name="GroupBits">
/// The unrolled bits of the left half in the crossing. With the lanes they make a group.
/// </param>
/// <param name="Folds">The number of right vertices that each loop of the crossing folds, from the first.</param>
internal sealed record SplitPlan(VectorForm Form, int Left, int Right, int SweepBits, int GroupBits, int[] Folds)
{
    /// <summary>
    /// The table of the right half is read once for each group, and should fit the second-level cache.
    /// </summary>
    private const int MostRightVertices = 16;

    /// <summary>Beyond this the sweeps take no time worth their source.</summary>
    private const int MostVerticesToUnrollSweeps = 19;

    /// <summary>What each sweep starts from in place of 1, so that Z cannot underflow.</summary>
    public double Unit => Math.Sqrt(Underflow.UnitFor(Left + Right));

    public int GroupCount => 1 << (Left - Form.LaneBits - GroupBits);

    /// <summary>
    /// Whether every scenario tabulates what only the open sum needs. That takes time, and spares a second table's source.
    /// </summary>
    public bool TabulatesOpenEarly => SweepBits == 0 && !Form.IsAcrossScenarios;

    /// <summary>The open sum is seldom run, so its codelets are kept short.</summary>
    public int[] OpenFolds => FoldsOf(Right, most: 3);

    public static SplitPlan For(int vertexCount, VectorForm form)
    {
        // The right half is the larger, since a set of the left costs a product for every right vertex.
        int wantedRight = Math.Min(MostRightVertices, (vertexCount / 2) + 1);
        return After(Math.Max(form.LaneBits, vertexCount - wantedRight), vertexCount, form);
    }

    /// <summary>The split for the beliefs of the left half, which with its mirror image must cover all vertices.</summary>
    public static SplitPlan ForVertices(int vertexCount, VectorForm form) =>
        After((vertexCount + 1) / 2, vertexCount, form);

    /// <summary>A plan for this split with much less source, for where the split takes a small share of the time.</summary>
    public SplitPlan Shortened() => this with { SweepBits = 0, Folds = FoldsOf(Right, most: 4) };

    private static SplitPlan After(int left, int vertexCount, VectorForm form)
    {
        int right = vertexCount - left;

        // Two vectors share each load. More would not fit the 16 registers of AVX2.
        int groupBits = Math.Min(1, left - form.LaneBits);
        int sweepBits = vertexCount <= MostVerticesToUnrollSweeps ? 2 : 0;
        return new SplitPlan(form, left, right, sweepBits, groupBits, FoldsOf(right, most: 6));
    }

    private static int[] FoldsOf(int vertexCount, int most) =>
        [.. Enumerable.Range(0, vertexCount).Chunk(most).Select(fold => fold.Length)];
}
