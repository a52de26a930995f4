using nietras.SeparatedValues;

namespace Precalc.IO.Tables;

/// <summary>CSV with a known separator. Sep splits the lines, and the few that have a quote go to <see cref="QuotedRow"/>.</summary>
internal sealed class CsvRows(TextReader text, char separator, string fileName) : IRowSource
{
    private const int MaxRowLength = 1 << 20;
    private const char NoBreakSpace = '\u00a0';
    private const char DosEndOfFile = '\u001a';

    private static readonly string RowIsTooLong =
        $"the row is past the limit of {MaxRowLength} characters or {IRowSource.MaxColumns} columns.";

    /// <summary>Lines that were read in search of a closing quote, from <see cref="_firstAhead"/> on.</summary>
    private readonly List<string> _ahead = [];

    private int _firstAhead;
    private SepReader? _reader;

    /// <summary>The lines that are done with. A row with a quoted line break takes several.</summary>
    private long _line;

    /// <summary>The cells of the header, once that is known.</summary>
    public int? Width { get; set; }

    /// <summary>Whether a row past the limit is a bad row, and not the end of the file.</summary>
    public bool MarksLongRows { get; init; }

    public bool ReadInto(RowBuffer rows)
    {
        int count = rows.Count;
        while (rows.Count == count)
        {
            if (_firstAhead < _ahead.Count)
            {
                AddFromAhead(rows);
            }
            else if (MoveNext())
            {
                AddCurrent(rows);
            }
            else
            {
                return false;
            }
        }

        return true;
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
                DisableQuotesParsing = true,
            }.From(text);
            return _reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            // This is how Sep reports a row that outgrows its buffer.
            throw TooLong(_line + 1);
        }
    }

    private void AddCurrent(RowBuffer rows)
    {
        SepReader.Row row = _reader!.Current;
        if (row.Span.Contains('"') || row.Span.Length > MaxRowLength || row.ColCount > IRowSource.MaxColumns)
        {
            _ahead.Clear();
            _firstAhead = 0;
            _ahead.Add(row.Span.ToString());
            return;
        }

        _line++;
        if (!IsBlank(row.Span))
        {
            for (int column = 0; column < row.ColCount; column++)
            {
                rows.AddCell(row[column].Span);
            }

            rows.EndRow(_line);
        }
    }

    private void AddFromAhead(RowBuffer rows)
    {
        string first = _ahead[_firstAhead];
        long line = _line + 1;
        QuotedRow? row = first.Length <= MaxRowLength ? SplitAhead() : null;
        _line += row?.LineCount ?? 1;
        _firstAhead += row?.LineCount ?? 1;

        if (row is null || row.Cells.Count > IRowSource.MaxColumns)
        {
            rows.EndRow(line, MarksLongRows ? RowIsTooLong : throw TooLong(line));
        }
        else if (row.LineCount > 1 || !IsBlank(first))
        {
            row.Cells.ForEach(cell => rows.AddCell(cell));
            bool isSpoilt = row.HasOpenQuote && row.Cells.Count != Width;
            rows.EndRow(
                line,
                isSpoilt ? "a quote is left open. Put the whole cell in quotes, and double each quote inside it." : null
            );
        }
    }

    private QuotedRow SplitAhead()
    {
        int length = 0;
        QuotedRow row = new QuotedRow(separator, LineWithinLimit).Split();
        if (row.LineCount == 1)
        {
            return row;
        }

        // Two stray quotes can look like one long cell, but then their lines are whole rows without it.
        QuotedRow alone = Alone(_ahead[_firstAhead]);
        bool lastIsWhole = Alone(_ahead[_firstAhead + row.LineCount - 1]).Cells.Count == Width;
        return alone.Cells.Count == Width && (lastIsWhole || row.Cells.Count != Width) ? alone : row;

        string? LineWithinLimit(int offset)
        {
            string? next = length <= MaxRowLength ? LineAhead(offset) : null;
            length += (next?.Length ?? 0) + 1;
            return next;
        }
    }

    private QuotedRow Alone(string line) => new QuotedRow(separator, offset => offset == 0 ? line : null).Split();

    private string? LineAhead(int offset)
    {
        if (_firstAhead + offset == _ahead.Count && MoveNext())
        {
            _ahead.Add(_reader!.Current.Span.ToString());
        }

        return _ahead.ElementAtOrDefault(_firstAhead + offset);
    }

    private bool IsBlank(ReadOnlySpan<char> row) =>
        !row.ContainsAnyExcept([separator, ' ', '\t', '"', NoBreakSpace, DosEndOfFile]);

    private LimitExceededException TooLong(long line) =>
        new(new InputProblem(RowIsTooLong) { Place = new(fileName, line) });
}
