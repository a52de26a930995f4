using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Precalc.IO.Text;

namespace Precalc.IO.Files;

/// <summary>The encoding of text without a byte-order mark.</summary>
internal static partial class TextEncoding
{
    private const int WesternCodePage = 1252;
    private const int LongestDeclaration = 200;

    private static readonly SearchValues<char> BetweenWords = SearchValues.Create(",;\t|\"<> \r\n");

    /// <summary>
    /// UTF-16 shows by its zero bytes, and XML may declare a code page. All else is UTF-8, in which a byte that does not
    /// fit is taken as Windows-1252.
    /// </summary>
    public static Encoding Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [not 0, 0, _, _, ..] => Encoding.Unicode,
            [0, not 0, _, _, ..] => Encoding.BigEndianUnicode,
            _ => Declared(start)
                ?? Encoding.GetEncoding(
                    Encoding.UTF8.CodePage,
                    EncoderFallback.ReplacementFallback,
                    new WesternFallback()
                ),
        };

    /// <summary>The name of the code page in which a text is read, or null if that is Unicode.</summary>
    public static string? CodePageOf(ReadOnlySpan<byte> start, Encoding? given)
    {
        bool hasMark = start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..];
        if (hasMark || start.Contains((byte)0))
        {
            return null;
        }

        return (given ?? Declared(start))?.WebName ?? (IsUtf8(start) ? null : "windows-1252");
    }

    /// <summary>By a name such as windows-1250, cp1250, 1250 or latin2. Null if there is none such.</summary>
    public static Encoding? Named(string name)
    {
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        EncodingProvider pages = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(digits, CultureInfo.InvariantCulture, out int page)
                ? pages.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : pages.GetEncoding(name)
                    ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A word that no language has, but that another code page gives when it is read as this one. Or null.</summary>
    public static string? GarbledWordIn(string text)
    {
        Match sign = Ascii.IsValid(text) ? Match.Empty : Garbled().Match(text);
        if (!sign.Success)
        {
            return null;
        }

        ReadOnlySpan<char> rest = text.AsSpan(text.AsSpan(0, sign.Index).LastIndexOfAny(BetweenWords) + 1);
        return Excerpt.Of(rest.IndexOfAny(BetweenWords) is int end and >= 0 ? rest[..end] : rest);
    }

    /// <summary>Editors often save UTF-8 and leave the declaration as it was, so text that is plainly UTF-8 overrules it.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> start)
    {
        if (!start.StartsWith("<?xml"u8) || (IsUtf8(start) && !Ascii.IsValid(start)))
        {
            return null;
        }

        Match declaration = Declaration()
            .Match(Encoding.ASCII.GetString(start[..Math.Min(start.Length, LongestDeclaration)]));
        Encoding? declared = declaration.Success ? Named(declaration.Groups[1].Value) : null;

        // As in browsers, Latin-1 and ASCII stand for Windows-1252.
        return declared is UTF8Encoding or UnicodeEncoding or UTF32Encoding or { WebName: "iso-8859-1" or "us-ascii" }
            ? null
            : declared;
    }

    /// <summary>The start of a file may end within a letter.</summary>
    private static bool IsUtf8(ReadOnlySpan<byte> start) =>
        Utf8.IsValid(start[..(start.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)]);

    [GeneratedRegex("""\A[^>]*encoding\s*=\s*["']([\w.:-]+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(
        """
            [\uFFFD\u0080-\u0084\u0086-\u009F]           # No letter at all.
            | [ÃÅÄÐÑ][\u00A1-\u00BF‚„†‡ˆ‰‹˜™›] | â€        # UTF-8 that was once read as Windows-1252.
            | [À-ÖØ-öø-ÿ]{4}                             # Cyrillic or Greek.
            | [A-Za-zÀ-ÿ][¹³£¥¾¼½¯¿¦¬±¶][a-zÀ-ÿ] | [£¥¯¦][a-zà-ÿ]{2}  # A sign for a letter of Central Europe.
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Garbled();

    private sealed class WesternFallback : DecoderFallback
    {
        /// <summary>One letter for each byte of the longest sequence in UTF-8.</summary>
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new WesternLetters();
    }

    /// <summary>
    /// Hands the decoder, one at a time, the letters that stand for the bytes that it could not read.
    /// </summary>
    private sealed class WesternLetters : DecoderFallbackBuffer
    {
        private string _letters = "";
        private int _next;

        public override int Remaining => _letters.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
            _letters = western.GetString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _letters[_next++] : '\0';

        public override bool MovePrevious()
        {
            if (_next == 0)
            {
                return false;
            }

            _next--;
            return true;
        }
    }
}
