using System.Buffers;
using System.Globalization;
using Precalc.IO.Text;

namespace Precalc.IO.Tables;

/// <summary>Writes one cell of CSV output.</summary>
internal static class CsvCell
{
    private const int MaxNumberLength = 32;

    /// <summary>Also the separators that we do not write, since a spreadsheet may split at them.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    /// <summary>Writes a user's text. What a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public static void WriteText(TextWriter output, ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> harmless = CouldRunAsFormula(text) ? $"'{text}" : text;
        if (!harmless.ContainsAny(NeedQuotes))
        {
            output.Write(harmless);
            return;
        }

        output.Write('"');
        output.Write(harmless.ToString().Replace("\"", "\"\"", StringComparison.Ordinal));
        output.Write('"');
    }

    /// <summary>Writes the shortest digits that read back as the same double.</summary>
    public static void WriteNumber(TextWriter output, double value)
    {
        Span<char> text = stackalloc char[MaxNumberLength];
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        output.Write(text[..length]);
    }

    private static bool CouldRunAsFormula(ReadOnlySpan<char> text)
    {
        bool startsLikeFormula =
            text is ['\t' or '\r', ..]
            || text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
        return startsLikeFormula && !NumberText.TryRead(text, out _);
    }
}
