using Precalc.IO.Workbooks;

namespace Precalc.IO.Tables;

/// <summary>An open table: its header, and the rows below it. <see cref="TableFinder"/> makes one.</summary>
internal sealed class Table(TableHeader header, IRowSource source) : IDisposable
{
    public TableHeader Header { get; } = header;

    /// <summary>The merged cells of a sheet. Only the first cell of each has a value.</summary>
    public IReadOnlyList<MergedCells> Merged { get; init; } = [];

    /// <summary>Adds the next row that is not blank, or returns false at the end.</summary>
    public bool ReadInto(RowBuffer rows) => source.ReadInto(rows);

    /// <summary>Reads the next rows, up to a number of them.</summary>
    public RowBuffer ReadRows(int most, CancellationToken cancellation = default)
    {
        var rows = new RowBuffer();
        while (rows.Count < most && ReadInto(rows))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return rows;
    }

    public void Dispose() => source.Dispose();
}
