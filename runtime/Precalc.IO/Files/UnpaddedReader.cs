namespace Precalc.IO.Files;

/// <summary>Text without the zero characters with which loggers fill up their cells, and the last block of a file.</summary>
internal sealed class UnpaddedReader(TextReader text) : TextReader
{
    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        for (int length = text.Read(buffer); length > 0; length = text.Read(buffer))
        {
            int kept = buffer[..length].Contains('\0') ? RemoveZeros(buffer[..length]) : length;
            if (kept > 0)
            {
                return kept;
            }
        }

        return 0;
    }

    private static int RemoveZeros(Span<char> block)
    {
        int kept = 0;
        foreach (char letter in block)
        {
            if (letter != '\0')
            {
                block[kept++] = letter;
            }
        }

        return kept;
    }
}
