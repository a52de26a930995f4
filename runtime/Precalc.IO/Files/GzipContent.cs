using System.IO.Compression;

namespace Precalc.IO.Files;

/// <summary>What a gzip file holds, or an error if it is cut short.</summary>
/// <remarks>
/// GZipStream takes the end of a broken download for the end of the content. But it goes on to a further member only
/// after a whole one. So a member of our own is put behind the file, and its content must be the last that comes out.
/// </remarks>
internal sealed class GzipContent(Stream packed) : ForwardStream
{
    private const int BufferSize = 1 << 16;

    private readonly GZipStream _unpacked = new(new WithSeal(packed), CompressionMode.Decompress);
    private readonly byte[] _buffer = new byte[BufferSize];
    private Memory<byte> _waiting;

    private static ReadOnlySpan<byte> Seal => "\0the end\0"u8;

    public override int Read(Span<byte> buffer)
    {
        while (_waiting.Length <= Seal.Length)
        {
            _waiting.CopyTo(_buffer);
            int read = _unpacked.Read(_buffer.AsSpan(_waiting.Length));
            _waiting = _buffer.AsMemory(0, _waiting.Length + read);
            if (read == 0)
            {
                return _waiting.Span.SequenceEqual(Seal) ? 0 : throw new InvalidDataException();
            }
        }

        int length = Math.Min(buffer.Length, _waiting.Length - Seal.Length);
        _waiting.Span[..length].CopyTo(buffer);
        _waiting = _waiting[length..];
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        _unpacked.Dispose();
        base.Dispose(disposing);
    }

    private sealed class WithSeal(Stream file) : ForwardStream
    {
        private Memory<byte> _member = Packed(Seal);

        public override int Read(Span<byte> buffer)
        {
            int read = file.Read(buffer);
            if (read > 0)
            {
                return read;
            }

            int length = Math.Min(buffer.Length, _member.Length);
            _member.Span[..length].CopyTo(buffer);
            _member = _member[length..];
            return length;
        }

        private static byte[] Packed(ReadOnlySpan<byte> content)
        {
            using var member = new MemoryStream();
            using (var packer = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            {
                packer.Write(content);
            }

            return member.ToArray();
        }
    }
}
