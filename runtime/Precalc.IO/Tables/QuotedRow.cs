using System.Text;

namespace Precalc.IO.Tables;

/// <summary>Splits a row of CSV that has quotes in it.</summary>
/// <remarks>
/// A cell is quoted if it starts with a quote and has a closing one just before a separator or the end of a line. Any
/// other quote, as in 5" disk, is a character like the rest. So one that was left open cannot swallow the rows below.
/// </remarks>
/// <param name="separator">What parts the cells.</param>
/// <param name="lineAt">The row's first line and those after it, and null where no more may be taken.</param>
internal sealed class QuotedRow(char separator, Func<int, string?> lineAt)
{
    private string _line = lineAt(0)!;
    private int _position;

    public List<string> Cells { get; } = [];

    public int LineCount { get; private set; } = 1;

    /// <summary>Whether a cell starts with a quote that nothing closes.</summary>
    public bool HasOpenQuote { get; private set; }

    public QuotedRow Split()
    {
        for (; _position <= _line.Length; _position++)
        {
            Cells.Add(TakeQuoted() ?? TakePlain());
        }

        return this;
    }

    private static int SkipSpaces(string line, int start) => line.Length - line.AsSpan(start).TrimStart(' ').Length;

    private string TakePlain()
    {
        int start = _position;
        int end = _line.IndexOf(separator, start);
        _position = end < 0 ? _line.Length : end;
        return _line[start.._position];
    }

    private string? TakeQuoted()
    {
        int opening = separator == ' ' ? _position : SkipSpaces(_line, _position);
        if (opening == _line.Length || _line[opening] != '"')
        {
            return null;
        }

        var cell = new StringBuilder();
        int lineCount = LineCount;
        int start = opening + 1;
        for (string? line = _line; line is not null; line = lineAt(lineCount++))
        {
            int closing = FindLoneQuote(line, start);
            if (closing < 0)
            {
                cell.Append(line.AsSpan(start)).Append('\n');
                start = 0;
                continue;
            }

            int end = separator == ' ' ? closing + 1 : SkipSpaces(line, closing + 1);
            if (end < line.Length && line[end] != separator)
            {
                break;
            }

            _line = line;
            _position = end;
            LineCount = lineCount;
            return cell.Append(line.AsSpan(start..closing)).Replace("\"\"", "\"").ToString();
        }

        HasOpenQuote = true;
        return null;
    }

    private static int FindLoneQuote(string line, int start)
    {
        int quote = line.IndexOf('"', start);
        while (quote >= 0 && line.AsSpan(quote).StartsWith("\"\""))
        {
            quote = line.IndexOf('"', quote + 2);
        }

        return quote;
    }
}
