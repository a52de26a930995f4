using System.Text;
using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Scenarios;
using Precalc.IO.Tables;

namespace Precalc.IO;

/// <summary>
/// Reads CSV or xlsx with a scenario in each row, and a column for every mass: <c>p_1</c>, <c>q_1to2</c> and so on. CSV is
/// read as it is asked for, so a CSV file may have any length. Use a reader on one thread at a time.
/// </summary>
public sealed class ScenarioReader : IDisposable
{
    private readonly Table _table;
    private readonly RowBuffer _current = new();

    /// <summary>Null if the stream is the caller's.</summary>
    private FileStream? _ownStream;

    private ScenarioReader(Table table, ScenarioColumns columns)
    {
        _table = table;
        Columns = columns;
    }

    /// <summary>The number of vertices, which is the highest that a column names.</summary>
    public int VertexCount => Columns.VertexCount;

    /// <summary>The names of all columns, masses and others, as the file has them.</summary>
    public IReadOnlyList<string> Header => _table.Header.Names.AsReadOnly();

    internal ScenarioColumns Columns { get; }

    /// <summary>Opens a file and reads its header.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told of what may be a mistake, such as a column whose name is nearly the name of a mass.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="InvalidInputException">There is no header, or a mass has no column or several.</exception>
    /// <exception cref="LimitExceededException">The file is past a limit of tables.</exception>
    public static ScenarioReader Open(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        FileStream stream = InputFile.OpenPath(path);
        try
        {
            ScenarioReader reader = Open(stream, path, warn);
            reader._ownStream = stream;
            return reader;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Reads the header in a stream, from its current position. The stream stays open, and need not be able to seek.
    /// </summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">The name of the stream in messages.</param>
    /// <param name="warn">Told of what may be a mistake, such as a column whose name is nearly the name of a mass.</param>
    /// <exception cref="InvalidInputException">There is no header, or a mass has no column or several.</exception>
    /// <exception cref="LimitExceededException">The content is past a limit of tables.</exception>
    public static ScenarioReader Open(
        Stream stream,
        string name = InputFile.DefaultName,
        Action<string>? warn = null
    ) => Open(stream, name, encoding: null, warn);

    /// <summary>Reads the header in a stream whose text has a given code page. With null, the file is taken as UTF-8, UTF-16 or Windows-1252.</summary>
    /// <inheritdoc cref="Open(Stream, string, Action{string}?)" path="/exception"/>
    public static ScenarioReader Open(Stream stream, string name, Encoding? encoding, Action<string>? warn)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Open(InputFile.Peek(stream, name, encoding, InputFile.AsText(warn)));
    }

    internal static ScenarioReader Open(InputFile file)
    {
        Table table = new TableFinder(file) { MarksLongRows = true }.Open(
            "the columns p_1, p_2, q_1to2 and so on",
            names => ScenarioColumns.IsHeader(names, Role.Close),
            names => ScenarioColumns.IsHeader(names, Role.Loose)
        );
        try
        {
            return new ScenarioReader(table, ScenarioColumns.Find(table.Header, file));
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The next row that is not blank, or null at the end. A bad row is returned with its error, and reading can go on.
    /// </summary>
    /// <exception cref="InvalidInputException">The workbook or the archive is damaged.</exception>
    /// <exception cref="LimitExceededException">A line has over 16 million characters.</exception>
    public Scenario? Read()
    {
        _current.Clear();
        if (!ReadInto(_current))
        {
            return null;
        }

        Row row = _current[0];
        double[] masses = new double[Columns.MassCount];
        string? error = Columns.ReadMasses(row, masses, stride: 1);
        Evidence? evidence = error is null ? Columns.ToEvidence(masses) : null;
        return new Scenario(row.Line, row.ToArray(_table.Header.Count), evidence, error);
    }

    /// <summary>Closes the file, if the reader opened it.</summary>
    public void Dispose()
    {
        _table.Dispose();
        _ownStream?.Dispose();
    }

    /// <summary>
    /// Adds the next row as text, for <see cref="Columns"/> to read later and on any thread. This allocates nothing for
    /// a row.
    /// </summary>
    internal bool ReadInto(RowBuffer rows) => _table.ReadInto(rows);
}
