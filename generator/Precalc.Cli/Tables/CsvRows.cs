using nietras.SeparatedValues;

namespace Precalc.Cli;

/// <summary>CSV with a known separator. Quotes are undone here, so that one in the wrong place is an error and not a lost row.</summary>
internal sealed class CsvRows(TextReader text, char separator, string name) : IRowSource
{
    private const int MaxRowLength = 1 << 20;

    private SepReader? _reader;
    private long _line;
    private long _nextLine = 1;

    public bool ReadInto(RowBuffer rows)
    {
        while (MoveNext())
        {
            SepReader.Row row = _reader!.Current;
            (_line, _nextLine) = (_nextLine, row.LineNumberToExcl);
            if (row.Span.Length > MaxRowLength || row.ColCount > Table.MaxColumns)
            {
                throw TooLong(_line);
            }

            if (row.Span.ContainsAnyExcept([separator, ' ', '\t', '"', '\u00a0', '\u001a']))
            {
                bool hasQuotes = row.Span.Contains('"');
                for (int column = 0; column < row.ColCount; column++)
                {
                    rows.AddCell(hasQuotes ? Unquoted(row[column].Span, column) : row[column].Span);
                }

                rows.EndRow(_line);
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
            _reader ??= new SepReaderOptions(new Sep(separator))
            {
                HasHeader = false,
                DisableColCountCheck = true,
            }.From(text);
            return _reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw TooLong(_nextLine);
        }
    }

    private LimitExceededException TooLong(long line) =>
        new(
            $"{name}: line {line}: the row is past the limit of {MaxRowLength} characters or {Table.MaxColumns} columns. Is a quote left open?"
        );

    private ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell, int column)
    {
        bool isPaired = cell.Count('"') % 2 == 0;
        return isPaired && cell.Trim(' ') is ['"', .. var inner, '"']
                ? (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner)
            : !cell.ContainsAny(separator, '\n', '\r') ? cell
            : throw new InvalidInputException(
                $"{name}: line {_line}, column {column + 1}: a quote is left open. Put the whole cell in quotes, and double each quote inside it."
            );
    }
}
