using Precalc.IO.Tables;

namespace Precalc.IO.Tracks.Reading;

/// <summary>All that was read from a track file. The cells are kept, so that they can be written out again.</summary>
/// <param name="FileName">What messages call the file.</param>
/// <param name="Header">The names of its columns.</param>
/// <param name="Columns">Their roles.</param>
/// <param name="Cells">The text of every row.</param>
/// <param name="Rows">What was made of each.</param>
/// <param name="UnknownClasses">Entries of the class column that are no Argos class, and so took the defaults.</param>
internal sealed record TrackTable(
    string FileName,
    TableHeader Header,
    TrackColumns Columns,
    RowBuffer Cells,
    TrackRow[] Rows,
    IReadOnlyCollection<string> UnknownClasses
)
{
    public string? IdColumnName => Columns.Has(ColumnRole.Id) ? Header.Names[Columns[ColumnRole.Id]] : null;

    public Row CellsOf(TrackRow row) => Cells[row.Index];

    public TableCopy CreateCopy()
    {
        bool[] isNumber = [.. Enumerable.Range(0, Header.Count).Select(Columns.IsNumber)];
        return new TableCopy(Header.Names, isNumber);
    }
}
