using System.Text;

namespace Precalc.IO.Files;

/// <summary>The encoding of text without a byte-order mark.</summary>
internal static class TextEncoding
{
    private const int WesternCodePage = 1252;

    /// <summary>
    /// UTF-16 shows by its zero bytes. All else is UTF-8, in which a byte that does not fit is taken as Windows-1252.
    /// </summary>
    public static Encoding Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [not 0, 0, _, _, ..] => Encoding.Unicode,
            [0, not 0, _, _, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding(
                Encoding.UTF8.CodePage,
                EncoderFallback.ReplacementFallback,
                new WesternFallback()
            ),
        };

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
