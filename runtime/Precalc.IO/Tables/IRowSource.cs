namespace Precalc.IO.Tables;

/// <summary>The rows of a CSV file or of a sheet, as text.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>As many as a sheet can have.</summary>
    const int MaxColumns = 16_384;

    /// <summary>Adds the next row that is not blank, or returns false at the end.</summary>
    bool ReadInto(RowBuffer rows);
}
