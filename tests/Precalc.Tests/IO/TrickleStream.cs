using System.Text;

namespace Precalc.Tests.IO;

/// <summary>A stream like a pipe: it cannot seek, and gives only a few bytes at a time.</summary>
internal sealed class TrickleStream(string text) : MemoryStream(Encoding.UTF8.GetBytes(text))
{
    private const int MaxBytesAtOnce = 1000;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count) =>
        base.Read(buffer, offset, Math.Min(count, MaxBytesAtOnce));
}
