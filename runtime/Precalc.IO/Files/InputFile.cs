namespace Precalc.IO.Files;

/// <summary>
/// A named input whose start can be looked at before it is read. A pipe cannot go back, so the start is kept, and
/// reading gives it again before it goes on in the source. The source stays open.
/// </summary>
internal sealed class InputFile : Stream
{
    /// <summary>What messages call a stream that was given no name.</summary>
    public const string DefaultName = "input";

    private const int MaxStartLength = 1 << 18;
    private const int TextBufferSize = 1 << 16;

    private readonly Stream _source;
    private readonly byte[] _start;
    private readonly int _startLength;
    private long _position;
    private long _maxBytes = long.MaxValue;

    private InputFile(Stream source, string name, byte[] start, int startLength)
    {
        _source = source;
        _start = start;
        _startLength = startLength;
        Name = name;
    }

    public string Name { get; }

    public ReadOnlySpan<byte> Start => _start.AsSpan(0, _startLength);

    public string StartText => field ??= Decode(new MemoryStream(_start, 0, _startLength)).ReadToEnd();

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    private bool StartIsAll => _startLength < MaxStartLength;

    /// <summary>Reads the start of a stream, from where it stands.</summary>
    public static InputFile Peek(Stream source, string name)
    {
        byte[] start = GC.AllocateUninitializedArray<byte>(MaxStartLength);
        int startLength = source.ReadAtLeast(start, MaxStartLength, throwOnEndOfStream: false);
        return new InputFile(source, name, start, startLength);
    }

    /// <summary>Opens a file, even one that a spreadsheet program has open.</summary>
    public static FileStream OpenPath(string path)
    {
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file";
            throw new FileNotFoundException($"'{path}': {cause}.");
        }

        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
    }

    /// <summary>
    /// Refuses a longer input: at once if its length is known, and otherwise when reading gets that far.
    /// </summary>
    public void LimitTo(long maxBytes)
    {
        _maxBytes = maxBytes;
        if (_source.CanSeek && _startLength + (_source.Length - _source.Position) > maxBytes)
        {
            throw TooLong();
        }
    }

    public TextReader OpenText() => Decode(this);

    public string ReadAllText() => StartIsAll ? StartText : OpenText().ReadToEnd();

    public InvalidInputException Error(string cause) => new($"{Name}: {cause}");

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = ReadNext(buffer, offset, count);
        _position += read;
        if (_position > _maxBytes)
        {
            throw TooLong();
        }

        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int ReadNext(byte[] buffer, int offset, int count)
    {
        if (_position < _startLength)
        {
            int length = Math.Min(count, _startLength - (int)_position);
            Array.Copy(_start, _position, buffer, offset, length);
            return length;
        }

        // A terminal that has signalled its end once would wait for more if it were asked again.
        return StartIsAll ? 0 : _source.Read(buffer, offset, count);
    }

    private LimitExceededException TooLong() => new($"{Name} is longer than the limit of {_maxBytes >> 20} MiB.");

    private StreamReader Decode(Stream stream) =>
        new(
            stream,
            TextEncoding.Detect(Start),
            detectEncodingFromByteOrderMarks: true,
            TextBufferSize,
            leaveOpen: true
        );
}
