namespace Precalc.IO.Text;

/// <summary>The ways in which a table leaves a cell without a value.</summary>
internal static class MissingValue
{
    private const int LongestMark = 4;

    public static bool Matches(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> text = cell.Trim();
        if (text.Length > LongestMark)
        {
            return false;
        }

        Span<char> lower = stackalloc char[text.Length];
        text.ToLowerInvariant(lower);
        return text is "NA"
            || lower is "" or "n/a" or "#n/a" or "<na>" or "nan" or "nat" or "null" or "none" or "-" or "\\n";
    }
}
