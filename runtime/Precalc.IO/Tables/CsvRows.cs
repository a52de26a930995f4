using nietras.SeparatedValues;

namespace Precalc.IO.Tables;

/// <summary>
/// CSV with a known separator. Quotes are undone here, so that one in the wrong place is an error and not a lost row.
/// </summary>
internal sealed class CsvRows(TextReader text, char separator, string fileName) : IRowSource
{
    private const int MaxRowLength = 1 << 20;
    private const char NoBreakSpace = '\u00a0';
    private const char DosEndOfFile = '\u001a';

    private SepReader? _reader;

    /// <summary>Where the next row starts. A row with a quoted line break takes several lines.</summary>
    private long _nextLine = 1;

    public bool ReadInto(RowBuffer rows)
    {
        while (MoveNext())
        {
            SepReader.Row row = _reader!.Current;
            long line = _nextLine;
            _nextLine = row.LineNumberToExcl;
            if (row.Span.Length > MaxRowLength || row.ColCount > IRowSource.MaxColumns)
            {
                throw TooLong(line);
            }

            if (!IsBlank(row.Span))
            {
                AddRow(row, line, rows);
                return true;
            }
        }

        return false;
    }

    public void Dispose() => _reader?.Dispose();

    private bool MoveNext()
    {
        try
        {
            // Making the reader already reads a row, so it can fail in the same way.
            _reader ??= new SepReaderOptions(new Sep(separator))
            {
                HasHeader = false,
                DisableColCountCheck = true,
            }.From(text);
            return _reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            // This is how Sep reports a row that outgrows its buffer.
            throw TooLong(_nextLine);
        }
    }

    private bool IsBlank(ReadOnlySpan<char> row) =>
        !row.ContainsAnyExcept([separator, ' ', '\t', '"', NoBreakSpace, DosEndOfFile]);

    private void AddRow(SepReader.Row row, long line, RowBuffer rows)
    {
        bool hasQuotes = row.Span.Contains('"');
        for (int column = 0; column < row.ColCount; column++)
        {
            ReadOnlySpan<char> cell = row[column].Span;
            rows.AddCell(hasQuotes ? Unquote(cell, line, column) : cell);
        }

        rows.EndRow(line);
    }

    private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell, long line, int column)
    {
        bool quotesArePaired = cell.Count('"') % 2 == 0;
        if (quotesArePaired && cell.Trim(' ') is ['"', .. var inner, '"'])
        {
            return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
        }

        // A stray quote is harmless unless it has made the cell swallow its neighbours.
        if (cell.ContainsAny(separator, '\n', '\r'))
        {
            throw new InvalidInputException(
                $"{fileName}: line {line}, column {column + 1}: a quote is left open. "
                    + "Put the whole cell in quotes, and double each quote inside it."
            );
        }

        return cell;
    }

    private LimitExceededException TooLong(long line) =>
        new(
            $"{fileName}: line {line}: the row is past the limit of {MaxRowLength} characters "
                + $"or {IRowSource.MaxColumns} columns. Is a quote left open?"
        );
}
