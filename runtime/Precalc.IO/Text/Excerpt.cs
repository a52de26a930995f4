namespace Precalc.IO.Text;

/// <summary>As much of a user's text as a message should quote.</summary>
internal static class Excerpt
{
    private const int MaxLength = 40;

    public static string Of(ReadOnlySpan<char> text) =>
        text.Length > MaxLength ? $"{text[..MaxLength]}…" : text.ToString();
}
