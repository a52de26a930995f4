namespace Precalc.Generator.Checking;

/// <summary>The rows on which a large table of all paths is checked.</summary>
/// <remarks>
/// A path's own walk doubles with each vertex that it leaves out between its ends, so such gaps are limited. The first
/// turn of a loop concerns the paths that have none of its vertices and the last those that have all, so paths that are
/// one run, or all but one run, are in the sample. Random ones cover the codelets.
/// </remarks>
internal static class RowSample
{
    private const int MostVerticesForEveryRow = 12;
    private const int MostLeftOut = 9;
    private const int RandomRows = 400;

    public static int[] Of(int vertexCount)
    {
        int rowCount = 1 << vertexCount;
        if (vertexCount <= MostVerticesForEveryRow)
        {
            return [.. Enumerable.Range(0, rowCount)];
        }

        int[] runs =
        [
            .. from end in Enumerable.Range(0, vertexCount + 1)
            from start in Enumerable.Range(0, end + 1)
            select (1 << end) - (1 << start),
        ];
        var random = new Random(0);
        IEnumerable<int> drawn = Enumerable.Range(0, int.MaxValue).Select(_ => random.Next(rowCount)).Where(IsCheap);
        IEnumerable<int> allButRun = runs.Select(run => rowCount - 1 - run).Where(IsCheap);
        return [.. runs.Union(allButRun).Union(drawn.Take(RandomRows))];
    }

    private static bool IsCheap(int row)
    {
        int span = row == 0 ? 0 : int.Log2(row) - int.TrailingZeroCount(row) + 1;
        return span - int.PopCount(row) <= MostLeftOut;
    }
}
