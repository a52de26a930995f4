using Precalc.IO.Tracks.Reading;

namespace Precalc.IO.Tracks.Judging;

/// <summary>All that was found of a track file.</summary>
/// <param name="Source">The file as it was read.</param>
/// <param name="Rows">Every row, in the file's order.</param>
/// <param name="Tracks">The usable ones again, by animal or ship.</param>
internal sealed record JudgedTable(TrackTable Source, JudgedRow[] Rows, JudgedTrack[] Tracks)
{
    /// <summary>Whether each id was parted into objects.</summary>
    public bool HasObjects => Tracks[0].ObjectNumber is not null;

    /// <summary>Whether a writer leaves out the rows that are not kept.</summary>
    public bool IsKeptOnly { get; init; }

    public IEnumerable<JudgedRow> RowsToWrite => Rows.Where(row => row.Kept || !IsKeptOnly);
}
