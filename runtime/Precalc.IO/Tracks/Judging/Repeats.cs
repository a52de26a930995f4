namespace Precalc.IO.Tracks.Judging;

/// <summary>Rows that give one object the same place at the same time are one report, and must not outvote others.</summary>
internal sealed class Repeats
{
    /// <summary>Each row that was left out, with the one that stands for it.</summary>
    public List<(TrackRow Copy, TrackRow Original)> All { get; } = [];

    /// <summary>The rows of one object in time order, with the most credible of each set of copies.</summary>
    public TrackRow[] Distinct(IEnumerable<TrackRow> rows)
    {
        TrackRow[] inOrder = [.. rows.OrderBy(row => row.Fix!.Value.Time)];
        List<TrackRow> distinct = new(inOrder.Length);
        for (int start = 0, end = 1; start < inOrder.Length; end++)
        {
            if (end == inOrder.Length || inOrder[end].Fix!.Value.Time != inOrder[start].Fix!.Value.Time)
            {
                distinct.AddRange(
                    end - start == 1
                        ? [inOrder[start]]
                        : inOrder[start..end].GroupBy(row => row.Coordinates).Select(Original)
                );
                start = end;
            }
        }

        return [.. distinct];
    }

    private TrackRow Original(IEnumerable<TrackRow> copies)
    {
        TrackRow original = copies.MaxBy(row => row.Fix!.Value.Credibility)!;
        All.AddRange(copies.Where(row => row != original).Select(copy => (copy, original)));
        return original;
    }
}
