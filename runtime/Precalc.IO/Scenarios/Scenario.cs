namespace Precalc.IO;

/// <summary>
/// One row of a table of scenarios. A row has either <see cref="Evidence"/> or an <see cref="Error"/>. Immutable.
/// </summary>
public sealed class Scenario
{
    internal Scenario(long line, string[] cells, Evidence? evidence, string? error)
    {
        Line = line;
        Cells = cells.AsReadOnly();
        Evidence = evidence;
        Error = error;
    }

    /// <summary>The row's first line in the file, or its number in the sheet, counted from 1.</summary>
    public long Line { get; }

    /// <summary>The text of the row, with one cell for each of <see cref="ScenarioReader.Header"/>.</summary>
    public IReadOnlyList<string> Cells { get; }

    /// <summary>The row's masses, or null if the row is bad.</summary>
    public Evidence? Evidence { get; }

    /// <summary>The place and the cause if the row is bad, and otherwise null.</summary>
    public string? Error { get; }
}
