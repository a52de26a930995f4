using System.IO.Compression;
using System.Text;

namespace Precalc.IO.Files;

/// <summary>
/// A named input whose start can be looked at before it is read. A pipe cannot go back, so the start is kept, and
/// reading gives it again before it goes on in the source. The source stays open. If it is packed, this is its content.
/// </summary>
internal sealed class InputFile : ForwardStream
{
    /// <summary>What messages call a stream that was given no name.</summary>
    public const string DefaultName = "input";

    private const int MaxStartLength = 1 << 18;
    private const int TextBufferSize = 1 << 16;

    /// <summary>As in a gzip file in a zip archive.</summary>
    private const int MostLayers = 3;

    private readonly Stream _source;
    private readonly byte[] _start = GC.AllocateUninitializedArray<byte>(MaxStartLength);
    private readonly int _startLength;
    private readonly Encoding? _givenEncoding;
    private readonly long? _length;
    private long _position;
    private long _maxBytes = long.MaxValue;

    private InputFile(Stream source, string name, Encoding? encoding, long? length = null)
    {
        _source = source;
        _givenEncoding = encoding;
        _length = source.CanSeek ? source.Length - source.Position : length;
        Name = name;
        _startLength = source.ReadAtLeast(_start, MaxStartLength, throwOnEndOfStream: false);
    }

    public string Name { get; }

    public Action<InputProblem> Warn { get; private set; } = _ => { };

    /// <summary>The bytes of a workbook, or null if the file is none.</summary>
    public MemoryStream? Workbook { get; private set; }

    public string StartText => field ??= Decode(new MemoryStream(_start, 0, _startLength)).ReadToEnd();

    /// <summary>The code page of text that is not Unicode, or null.</summary>
    public string? CodePage => Workbook is null ? TextEncoding.CodePageOf(Start, _givenEncoding) : null;

    /// <summary>Whether it has more than zeros for padding that no text has.</summary>
    public bool IsBinary => Start.Contains((byte)0) && StartText.AsSpan().ContainsAnyInRange('\u0001', '\u0008');

    public ReadOnlySpan<byte> Start => _start.AsSpan(0, _startLength);

    private bool StartIsAll => _startLength < MaxStartLength;

    /// <summary>Reads the start of a stream, from where it stands.</summary>
    /// <param name="source">The bytes of the file.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="encoding">The encoding of the file's text, or null to detect it from the file.</param>
    /// <param name="warn">Told of what was read but may be a mistake.</param>
    public static InputFile Peek(Stream source, string name, Encoding? encoding, Action<InputProblem> warn)
    {
        var file = new InputFile(source, name, encoding);
        try
        {
            for (int layer = 0; layer < MostLayers && file.Content() is InputFile content; layer++)
            {
                file = content;
            }
        }
        catch (Exception e) when (e is InvalidDataException or NotSupportedException)
        {
            throw file.Damaged();
        }

        file.Warn = warn;
        if (file.Workbook is null && TextEncoding.GarbledWordIn(file.StartText) is string word)
        {
            FormattableString remedy = $"If the file has another code page, give {FileSettings.Encoding}.";
            warn(new($"text such as '{word}' looks garbled.", remedy) { Place = new(name) });
        }

        return file;
    }

    /// <summary>Passes warnings on as text, to a caller's callback if there is one.</summary>
    public static Action<InputProblem> AsText(Action<string>? warn) => problem => warn?.Invoke($"{problem}");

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
        if (_length > maxBytes)
        {
            throw TooLong();
        }
    }

    public TextReader OpenText() => Decode(this);

    public ReadOnlyMemory<byte> ReadAllAsUtf8()
    {
        if (StartIsAll)
        {
            return Encoding.UTF8.GetBytes(StartText);
        }

        var bytes = new MemoryStream(capacity: (int)(_length ?? 0));
        using (var writer = new StreamWriter(bytes, leaveOpen: true))
        {
            TextReader text = OpenText();
            char[] block = new char[TextBufferSize];
            for (int length = text.Read(block); length > 0; length = text.Read(block))
            {
                writer.Write(block, 0, length);
            }
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    public InvalidInputException Error(string cause) => Error(new InputProblem(cause));

    public InvalidInputException Error(params IEnumerable<InputProblem> problems) =>
        new([.. problems.Select(problem => problem with { Place = problem.Place with { File = Name } })]);

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int read = ReadNext(buffer);
            _position += read;
            return _position <= _maxBytes ? read : throw TooLong();
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    /// <summary>Null unless this is an archive.</summary>
    private InputFile? Content()
    {
        if (Start is [0x1F, 0x8B, ..])
        {
            return new InputFile(new GzipContent(this), Name, _givenEncoding);
        }

        return Start.StartsWith("PK\x03\x04"u8) ? ContentOfZip() : null;
    }

    private InputFile? ContentOfZip()
    {
        MemoryStream bytes = ZipContent.ReadAll(this);
        var archive = new ZipArchive(bytes, ZipArchiveMode.Read);
        if (ZipContent.IsWorkbook(archive))
        {
            ZipContent.CheckUnpackedSize(archive, this);
            Workbook = bytes;
            return null;
        }

        ZipArchiveEntry entry = ZipContent.DataFile(archive, this);
        return new InputFile(entry.Open(), Name, _givenEncoding, entry.Length);
    }

    private int ReadNext(Span<byte> buffer)
    {
        if (_position < _startLength)
        {
            int length = Math.Min(buffer.Length, _startLength - (int)_position);
            Start.Slice((int)_position, length).CopyTo(buffer);
            return length;
        }

        // A terminal that has signalled its end once would wait for more if it were asked again.
        return StartIsAll ? 0 : _source.Read(buffer);
    }

    private InvalidInputException Damaged() => Error("this archive or workbook is damaged, or cut short.");

    private LimitExceededException TooLong() => new($"{Name} is longer than the limit of {_maxBytes >> 20} MiB.");

    private UnpaddedReader Decode(Stream stream) =>
        new(
            new StreamReader(
                stream,
                _givenEncoding ?? TextEncoding.Detect(Start),
                detectEncodingFromByteOrderMarks: true,
                TextBufferSize,
                leaveOpen: true
            )
        );
}
