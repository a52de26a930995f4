using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Columns;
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

    public required QualityColumns Quality { get; init; }

    /// <summary>Whether most fixes are by Argos, and have no error of their own.</summary>
    public required bool IsArgos { get; init; }

    /// <summary>Entries of the class column that are no Argos class, and so took the defaults.</summary>
    public required IReadOnlyCollection<string> UnknownClasses { get; init; }

    /// <summary>By how much the time between two fixes may be longer than it seems.</summary>
    public required TimeSpan TimeRounding { get; init; }

    /// <summary>Which column took each role, and in what form.</summary>
    public required string Description { get; init; }

    /// <summary>For each row of a GPX file, the number of its segment. Empty for a table.</summary>
    public IReadOnlyList<int> Segments { get; init; } = [];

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
