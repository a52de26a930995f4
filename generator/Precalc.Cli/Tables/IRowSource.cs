namespace Precalc.Cli;

/// <summary>The rows of a CSV file or of a sheet, as text.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>Adds the next row that is not blank, or returns false at the end.</summary>
    bool ReadInto(RowBuffer rows);
}
