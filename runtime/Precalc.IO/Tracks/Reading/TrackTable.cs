using Precalc.IO.Columns;
using Precalc.IO.Gpx;
using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Places;

namespace Precalc.IO.Tracks.Reading;

/// <summary>All that was read from a track file. The cells are kept, so that they can be written out again.</summary>
/// <param name="FileName">What messages call the file.</param>
/// <param name="Header">The names of its columns.</param>
/// <param name="Cells">The text of every row.</param>
/// <param name="Rows">What was made of each.</param>
internal sealed record TrackTable(string FileName, TableHeader Header, RowBuffer Cells, TrackRow[] Rows)
{
    /// <summary>Null if all rows are one track.</summary>
    public required TableColumn? Id { get; init; }

    public required PlaceReader Places { get; init; }

    public required QualityReader Quality { get; init; }

    /// <summary>Whether most fixes are by Argos, and have no error of their own.</summary>
    public required bool IsArgos { get; init; }

    /// <summary>By how much the time between two fixes may be longer than it seems.</summary>
    public required TimeSpan TimeRounding { get; init; }

    /// <summary>Which column took each role, and in what form.</summary>
    public required string Description { get; init; }

    /// <summary>The document, if the file is GPX.</summary>
    public GpxDocument? Gpx { get; init; }

    public ColumnFinder Columns => Places.East.Table;

    public Row CellsOf(TrackRow row) => Cells[row.Index];

    public TableCopy CreateCopy()
    {
        TableColumn?[] numbers = [Places.East, Places.North, Quality.Credibility, Quality.Error];
        bool[] isNumber =
        [
            .. Enumerable.Range(0, Header.Count).Select(index => numbers.Any(column => column?.Index == index)),
        ];
        return new TableCopy(Header.Names, isNumber);
    }
}
