namespace Precalc.Cli;

/// <summary>A file or standard input, whose start can be looked at before it is read.</summary>
internal sealed class InputFile : Stream
{
    private const int StartLength = 1 << 18;

    private readonly Stream _source;
    private readonly byte[] _start = GC.AllocateUninitializedArray<byte>(StartLength);
    private readonly int _startLength;
    private long _position;

    public InputFile(string path, Streams streams)
    {
        Name = path == "-" ? "standard input" : path;
        _source =
            path == "-" ? streams.OpenInput()
            : File.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
            : throw new FileNotFoundException(
                $"'{path}': {(Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file")}."
            );
        _startLength = _source.ReadAtLeast(_start, StartLength, throwOnEndOfStream: false);
    }

    public string Name { get; }

    /// <summary>Reading past this many bytes is refused.</summary>
    public long Limit
    {
        get;
        set => field = _source.CanSeek && _source.Length > value ? throw TooLong(value) : value;
    } = long.MaxValue;

    public ReadOnlySpan<byte> Start => _start.AsSpan(0, _startLength);

    /// <summary>Whether <see cref="Start"/> is all there is.</summary>
    public bool IsShort => _startLength < StartLength;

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

    public TextReader OpenText() => Decode(this);

    public InvalidInputException Error(string cause) => new($"{Name}: {cause}");

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read =
            _position < _startLength ? Math.Min(count, _startLength - (int)_position)
            : IsShort ? 0
            : _source.Read(buffer, offset, count);
        if (_position < _startLength)
        {
            Array.Copy(_start, _position, buffer, offset, read);
        }

        _position += read;
        return _position > Limit ? throw TooLong(Limit) : read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _source.Dispose();
        base.Dispose(disposing);
    }

    private LimitExceededException TooLong(long limit) => new($"{Name} is longer than the limit of {limit >> 20} MiB.");

    private StreamReader Decode(Stream stream) =>
        new(
            stream,
            TextEncoding.Detect(Start),
            detectEncodingFromByteOrderMarks: true,
            bufferSize: 1 << 16,
            leaveOpen: true
        );
}
