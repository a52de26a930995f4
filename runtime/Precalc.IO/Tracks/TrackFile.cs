using Precalc.IO.Files;
using Precalc.IO.Tracks.Judging;
using Precalc.IO.Tracks.Reading;
using Precalc.Solver;
using Precalc.Tracking;

namespace Precalc.IO;

/// <summary>
/// The timed positions of one or more animals or ships, read from CSV, xlsx or GPX, which may be packed. Immutable and thread-safe.
/// </summary>
public sealed class TrackFile
{
    private readonly TrackTable _table;

    private TrackFile(TrackTable table) => _table = table;

    /// <summary>Every row that is not blank, in the file's order. One that cannot be used says why.</summary>
    public IReadOnlyList<TrackRow> Rows => _table.Rows.AsReadOnly();

    /// <summary>Whether the positions are x and y on a plane, and not latitudes and longitudes.</summary>
    public bool IsPlanar => _table.Places.IsPlanar;

    /// <summary>
    /// Whether <see cref="ArgosModel"/> suits the file: most fixes have an Argos class or error radius, and no column gives
    /// their errors.
    /// </summary>
    public bool IsArgos => _table.IsArgos;

    /// <summary>
    /// The name of the column that tells the animals or ships apart, or null if all rows are one track.
    /// </summary>
    public string? IdColumn => _table.Id?.Name.Title;

    /// <summary>For people to read, on one line: which column took each role, the form of the times, and the units.</summary>
    public string Description => _table.Description;

    /// <summary>Reads a file.</summary>
    /// <param name="path">The file. The format is detected from the content.</param>
    /// <param name="options">What the file itself does not say.</param>
    /// <param name="warn">Told of what was read but may be a mistake, such as further sheets in a workbook.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="InvalidInputException">
    /// A column is missing, or the content is wrong or ambiguous. The message says what to set.
    /// </exception>
    /// <exception cref="LimitExceededException">
    /// The file is larger than 512 MiB or 2 million rows, or past a limit of tables.
    /// </exception>
    public static TrackFile Read(
        string path,
        TrackFileOptions? options = null,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = InputFile.OpenPath(path);
        return Read(stream, path, options, warn, cancellationToken);
    }

    /// <summary>Reads a stream, from its current position. The stream stays open, and need not be able to seek.</summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">The name of the stream in messages.</param>
    /// <param name="options">What the content itself does not say.</param>
    /// <param name="warn">Told of what was read but may be a mistake, such as further sheets in a workbook.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// A column is missing, or the content is wrong or ambiguous. The message says what to set.
    /// </exception>
    /// <exception cref="LimitExceededException">
    /// The content is larger than 512 MiB or 2 million rows, or past a limit of tables.
    /// </exception>
    public static TrackFile Read(
        Stream stream,
        string name = InputFile.DefaultName,
        TrackFileOptions? options = null,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        options ??= new TrackFileOptions();
        using var file = InputFile.Peek(stream, name, options.Encoding, InputFile.AsText(warn));
        return Read(file, options, cancellationToken);
    }

    /// <summary>Judges the fixes of each animal or ship on their own, as <see cref="Track.Judge"/> does.</summary>
    /// <param name="model">What gives the doubt on a step, such as a <see cref="SpeedModel"/>.</param>
    /// <param name="options">
    /// The time limit, which all tracks share, the threads, and the absolute tolerance. With null, the tolerance is
    /// 1e-6, or 0.001 for a <see cref="PaceModel"/> or an <see cref="ArgosModel"/>.
    /// </param>
    /// <param name="warn">Told of unusable rows, wide intervals, and signs that the file was misread.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">No row can be used.</exception>
    /// <exception cref="LimitExceededException">
    /// One track has over a million fixes, or 5 million doubted steps.
    /// </exception>
    /// <exception cref="TotalConflictException">Two certain fixes have only impossible steps between them.</exception>
    public JudgedTrackFile Judge(
        DoubtModel model,
        SolverOptions? options = null,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) => Run(model, mostObjects: null, options, InputFile.AsText(warn), cancellationToken);

    /// <summary>Parts each id into objects, as <see cref="Track.Separate"/> does, and judges each object separately.</summary>
    /// <param name="model">What gives the doubt on a step.</param>
    /// <param name="mostObjects">How many objects may share an id, from 1 to 20.</param>
    /// <param name="options">The solver's options, as for <see cref="Judge"/>.</param>
    /// <param name="warn">Receives the warnings of <see cref="Judge"/>, and a warning where objects may be mixed up.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">No row can be used, or the number of objects is out of range.</exception>
    /// <exception cref="LimitExceededException">
    /// One id has over a million fixes, or one object 5 million doubted steps.
    /// </exception>
    /// <exception cref="TotalConflictException">Two certain fixes of one object have only impossible steps between them.</exception>
    public JudgedTrackFile JudgeObjects(
        DoubtModel model,
        int mostObjects,
        SolverOptions? options = null,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) => Run(model, mostObjects, options, InputFile.AsText(warn), cancellationToken);

    internal static TrackFile Read(InputFile file, TrackFileOptions options, CancellationToken cancellation) =>
        new(new TrackTableReader(file, options, cancellation).Read());

    internal JudgedTrackFile Run(
        DoubtModel model,
        int? mostObjects,
        SolverOptions? options,
        Action<InputProblem> warn,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new SolverOptions { Tolerance = TrackJudge.DefaultToleranceFor(model) };
        JudgedTable judged = TrackJudge.Judge(_table, model, mostObjects, options, cancellation);
        TrackWarnings.Report(judged, warn);
        return new JudgedTrackFile(judged);
    }
}
