namespace Precalc.IO.Tables;

/// <summary>An open table: its header, and the rows below it. <see cref="TableFinder"/> makes one.</summary>
internal sealed class Table(TableHeader header, IRowSource source) : IDisposable
{
    public TableHeader Header { get; } = header;

    /// <summary>Adds the next row that is not blank, or returns false at the end.</summary>
    public bool ReadInto(RowBuffer rows) => source.ReadInto(rows);

    public void Dispose() => source.Dispose();
}
