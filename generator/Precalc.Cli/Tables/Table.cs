using System.Text.RegularExpressions;

namespace Precalc.Cli;

/// <summary>The one way in for every table: it finds the format, the separator and the header, and names the place of an error.</summary>
internal sealed partial class Table : IDisposable
{
    public const int MaxColumns = 16_384;

    private const int MaxRowsAboveHeader = 100;

    private readonly IRowSource _source;
    private readonly RowBuffer _current = new();
    private readonly int _namedCount;

    private Table(IRowSource source, char separator, (string[] Cells, long Line) header)
    {
        (_source, Separator, Header, HeaderLine) = (source, separator, header.Cells, header.Line);
        _namedCount = 1 + Array.FindLastIndex(Header, name => !string.IsNullOrWhiteSpace(name));
    }

    public string[] Header { get; }

    public long HeaderLine { get; }

    /// <summary>0 for a sheet.</summary>
    public char Separator { get; }

    /// <summary>The row from the last <see cref="Read"/>.</summary>
    public Row Row => _current[0];

    /// <param name="file">CSV or xlsx.</param>
    /// <param name="isHeader">Tells the header from a title above it.</param>
    /// <param name="expected">What the header should be, for when there is none.</param>
    /// <param name="streams">For warnings.</param>
    public static Table Open(InputFile file, Func<string[], bool> isHeader, string expected, Streams streams)
    {
        Table? table =
            file.Start.StartsWith("PK\x03\x04"u8) ? OpenSheet(file, isHeader, streams)
            : file.StartText.Contains('\0', StringComparison.Ordinal)
                ? throw file.Error("this is neither text nor an xlsx workbook. Save it as CSV or xlsx.")
            : OpenCsv(file, isHeader);
        return table
            ?? throw file.Error(
                file.StartText.AsSpan().IsWhiteSpace()
                    ? "the file is empty."
                    : $"no header was found in the first {MaxRowsAboveHeader} rows. Expected {expected}."
            );
    }

    /// <summary>A column's name without its case, spaces and punctuation.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public bool Read()
    {
        _current.Clear();
        return ReadInto(_current);
    }

    public bool ReadInto(RowBuffer rows) => _source.ReadInto(rows);

    public string Place(long line, int column) => Place(Header, line, column);

    public static string Place(string[] header, long line, int column) =>
        $"line {line}, column {column + 1}{(column < header.Length && header[column].Trim() is { Length: > 0 } name ? $" ({Cell.Shortened(name)})" : "")}";

    /// <summary>Null if the row is as long as the header. Blank cells at the end of either do not count against it.</summary>
    public string? ShapeError(Row row) =>
        row.Count == Header.Length || (row.Count >= _namedCount && row.UsedCount <= Header.Length)
            ? null
            : $"{Place(row.Line, Math.Min(row.Count, Header.Length))}: the row has {row.Count} cells, but the header has {Header.Length}."
                + (row.Count > Header.Length && Separator == ',' ? " A cell that holds a comma needs quotes." : "");

    public string MassError(Row row, int column) =>
        $"{Place(row.Line, column)}: {(row[column].IsWhiteSpace() ? "the cell is empty" : $"the cell is '{Cell.Shortened(row[column])}'")}, but a mass must be a number from 0 to 1, or a percentage with %.";

    public void Dispose() => _source.Dispose();

    private static Table? OpenSheet(InputFile file, Func<string[], bool> isHeader, Streams streams)
    {
        var workbook = new Workbook(file);
        do
        {
            if (workbook.IsVisible && FindHeader(workbook, isHeader) is { } header)
            {
                if (workbook.SheetCount > 1)
                {
                    streams.Warn($"{file.Name}: of {workbook.SheetCount} sheets, only '{workbook.SheetName}' is read.");
                }

                return new Table(workbook, '\0', header);
            }
        } while (workbook.NextSheet());

        workbook.Dispose();
        return null;
    }

    /// <summary>The separator is the one that gives the widest header, unless a first line declares it.</summary>
    private static Table? OpenCsv(InputFile file, Func<string[], bool> isHeader)
    {
        (char separator, int widest, Exception? failure) = (',', 0, null);
        string candidates = Declaration().Match(file.StartText) is { Success: true } declared
            ? declared.Groups[1].Value
            : ",;\t|";
        foreach (char candidate in candidates)
        {
            try
            {
                using var trial = new CsvRows(new StringReader(file.StartText), candidate, file.Name);
                int width = FindHeader(trial, isHeader)?.Cells.Length ?? 0;
                (separator, widest) = width > widest ? (candidate, width) : (separator, widest);
            }
            catch (Exception e) when (e is InvalidInputException or LimitExceededException)
            {
                // Quotes look misplaced under the wrong separator, so only the commonest one is believed.
                failure = candidate == candidates.MaxBy(letter => file.StartText.AsSpan().Count(letter)) ? e : failure;
            }
        }

        if (widest == 0)
        {
            return failure is null ? null : throw failure;
        }

        var rows = new CsvRows(file.OpenText(), separator, file.Name);
        return FindHeader(rows, isHeader) is { } header ? new Table(rows, separator, header) : null;
    }

    private static (string[] Cells, long Line)? FindHeader(IRowSource source, Func<string[], bool> isHeader)
    {
        var rows = new RowBuffer();
        for (int above = 0; above <= MaxRowsAboveHeader && source.ReadInto(rows); above++, rows.Clear())
        {
            if (rows[0].ToArray() is var cells && isHeader(cells))
            {
                return (cells, rows[0].Line);
            }
        }

        return null;
    }

    [GeneratedRegex("""\A"?sep=([\t ,;|:])"?[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();
}
