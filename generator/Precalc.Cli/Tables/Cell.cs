using System.Buffers;
using System.Globalization;
using csFastFloat;

namespace Precalc.Cli;

/// <summary>Numbers as people type them in a cell, and text that is safe to put in one.</summary>
internal static class Cell
{
    private const int LongestNumber = 400;

    private static readonly SearchValues<char> Plain = SearchValues.Create("0123456789.");
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    /// <summary>Whether a cell is only digits and points, and so is written as it was read.</summary>
    public static bool IsPlain(ReadOnlySpan<char> cell) => !cell.ContainsAnyExcept(Plain);

    /// <summary>A finite number, with a decimal point or comma, and perhaps a percent sign.</summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, out double value)
    {
        if (
            cell.Length is > 0 and < 24
            && IsPlain(cell)
            && FastDoubleParser.TryParseDouble(cell, out int used, out value)
            && used == cell.Length
        )
        {
            return true;
        }

        value = 0;
        cell = cell.Trim();
        if (cell.Length > LongestNumber)
        {
            return false;
        }

        // Moving the exponent gives 7% the very double of 0.07, which dividing would not.
        bool isPercentage = cell is [.., '%'];
        Span<char> text = stackalloc char[cell.Length + 3];
        cell = isPercentage ? cell[..^1].TrimEnd() : cell;
        cell.Replace(text, ',', '.');
        text.Replace('−', '-');
        "e-2".CopyTo(text[cell.Length..]);
        return double.TryParse(
                text[..(cell.Length + (isPercentage ? 3 : 0))],
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out value
            ) && double.IsFinite(value);
    }

    public static bool TryMass(ReadOnlySpan<char> cell, out double mass) =>
        TryNumber(cell, out mass) && mass >= 0 && (mass = Math.Abs(mass)) <= 1;

    public static string Shortened(ReadOnlySpan<char> cell) => cell.Length > 40 ? $"{cell[..40]}…" : cell.ToString();

    /// <summary>Writes a user's text as one CSV cell. What a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public static void WriteText(TextWriter output, ReadOnlySpan<char> cell)
    {
        bool couldRun =
            (
                cell is ['\t' or '\r', ..]
                || cell.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            ) && !TryNumber(cell, out _);
        if (couldRun || cell.ContainsAny(NeedQuotes))
        {
            string text = couldRun ? $"'{cell}" : cell.ToString();
            output.Write(
                cell.ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text
            );
        }
        else
        {
            output.Write(cell);
        }
    }

    public static void WriteNumber(TextWriter output, double value)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        output.Write(text[..length]);
    }
}
