using Precalc.IO.Files;
using Precalc.IO.Tracks.Reading;
using Precalc.Tracking;

namespace Precalc.IO;

/// <summary>
/// Sensors from CSV or xlsx, for <see cref="DoubtModel.WithSensors"/>. A row has a name, a position, a range, a detection
/// probability, and perhaps a period of listening. Rows that differ only in their period are one sensor. Immutable.
/// </summary>
public sealed class SensorFile
{
    private readonly SensorTable _table;

    private SensorFile(SensorTable table) => _table = table;

    /// <summary>The sensors, in the order of their first rows.</summary>
    public IReadOnlyList<Sensor> Sensors => _table.Sensors.AsReadOnly();

    /// <summary>
    /// Whether the positions are x and y on a plane. The sensors and the track must have the same kind of position.
    /// </summary>
    public bool IsPlanar => _table.IsPlanar;

    /// <summary>For people to read, on one line: which column took each role, the form of the times, and the units.</summary>
    public string Description => _table.Description;

    /// <summary>Where each sensor is, as the file gives it.</summary>
    internal IReadOnlyList<(double East, double North)> Coordinates => _table.Coordinates;

    /// <summary>Reads a file.</summary>
    /// <param name="path">The file. The format is detected from the content.</param>
    /// <param name="options">How to read the file. Only the encoding, the order of dates and the unit of times apply.</param>
    /// <param name="warn">Told of what was read but may be a mistake.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="InvalidInputException">A column is missing, or a cell is wrong or ambiguous.</exception>
    /// <exception cref="LimitExceededException">The file is larger than 64 MiB, or past a limit of tables.</exception>
    public static SensorFile Read(string path, TrackFileOptions? options = null, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = InputFile.OpenPath(path);
        return Read(stream, path, options, warn);
    }

    /// <summary>Reads a stream, from its current position. The stream stays open, and need not be able to seek.</summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">The name of the stream in messages.</param>
    /// <param name="options">How to read the stream. Only the encoding, the order of dates and the unit of times apply.</param>
    /// <param name="warn">Told of what was read but may be a mistake.</param>
    /// <exception cref="InvalidInputException">A column is missing, or a cell is wrong or ambiguous.</exception>
    /// <exception cref="LimitExceededException">The content is larger than 64 MiB, or past a limit of tables.</exception>
    public static SensorFile Read(
        Stream stream,
        string name = InputFile.DefaultName,
        TrackFileOptions? options = null,
        Action<string>? warn = null
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        options ??= new TrackFileOptions();
        using var file = InputFile.Peek(stream, name, options.Encoding, InputFile.AsText(warn));
        return Read(file, options);
    }

    internal static SensorFile Read(InputFile file, TrackFileOptions options) => new(SensorTable.Read(file, options));
}
