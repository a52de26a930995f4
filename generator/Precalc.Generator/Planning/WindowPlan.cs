namespace Precalc.Generator.Planning;

/// <summary>How the segments of a window are divided among codelets and loops.</summary>
/// <remarks>
/// The vertices are numbered from 1 to w + 1, and the last is the report at which all the segments end. A walk goes back
/// from the report over the near vertices, a few in each level of loops. For each set that it finds, one codelet folds the
/// far vertices. Halves of equal size take the fewest operations. The limits below were tuned with the benchmark.
/// </remarks>
/// <param name="Width">w.</param>
/// <param name="LoopLevels">The number of near vertices that each loop passes, from the outermost.</param>
/// <param name="SideBySide">The last near vertices, whose sets the codelet takes together, so that they share its loads.</param>
internal sealed record WindowPlan(int Width, int[] LoopLevels, int SideBySide)
{
    /// <summary>With more, the JIT would give up optimising the longest routine.</summary>
    private const int MostFarVertices = 6;

    /// <summary>Up to here loops cost more than they save.</summary>
    private const int WidestWithoutLoops = 6;

    /// <summary>Each loop has its own copy of a level's source, so many near vertices take smaller levels.</summary>
    private const int MostInLargeLevels = 6;

    public int Report => Width + 1;

    /// <summary>The last far vertex, m.</summary>
    public int FarCount => Width - LoopLevels.Sum() - SideBySide;

    public static WindowPlan For(int width)
    {
        if (width <= WidestWithoutLoops)
        {
            return new WindowPlan(width, LoopLevels: [], SideBySide: Math.Min(2, width / 2));
        }

        int farCount = Math.Min(MostFarVertices, (width + 1) / 2);
        int inLoops = width - farCount - 1;
        int[][] fromInnermost = [.. Enumerable.Range(0, inLoops).Chunk(inLoops <= MostInLargeLevels ? 3 : 2)];
        return new WindowPlan(width, [.. fromInnermost.Select(level => level.Length).Reverse()], SideBySide: 1);
    }
}
