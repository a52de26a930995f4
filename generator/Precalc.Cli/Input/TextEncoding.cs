using System.Text;

namespace Precalc.Cli;

/// <summary>The encoding of text without a byte-order mark.</summary>
internal static class TextEncoding
{
    /// <summary>UTF-16 shows by its zero bytes. All else is UTF-8, in which a byte that does not fit is taken as Windows-1252.</summary>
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
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();
    }

    private sealed class Letters : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
