using System.CommandLine;
using Precalc.Cli.Options;
using Precalc.Cli.Output;
using Precalc.Cli.Pages;
using Precalc.Cli.Terminal;
using Precalc.IO;
using Precalc.IO.Tracks.Judging;
using Precalc.IO.Tracks.Writing;
using Precalc.Solver;
using Precalc.Tracking;

namespace Precalc.Cli.Commands;

internal sealed class TrackCommand : Command
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "Timed positions as CSV, xlsx or GPX, or - for standard input.",
    };
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "FILE",
        Description =
            "The file to write: CSV, or GeoJSON or GPX if the file's extension says so. Default: CSV on standard output.",
    };
    private readonly Option<bool> _keptOnly = new("--kept-only")
    {
        Description = "Write only the rows that are kept. A copy of a GPX file also keeps the file's waypoints.",
    };
    private readonly Option<string> _evidenceOut = new("--evidence-out")
    {
        HelpName = "FILE",
        Description = "Also write the derived evidence, as JSON for 'precalc eval'.",
    };
    private readonly Option<string> _html = SharedOptions.Html();
    private readonly Option<int?> _objects = new("--objects")
    {
        HelpName = "R",
        Description = "Separate up to R objects under each id, and add the column 'object'.",
    };
    private readonly Option<string> _sensors = new("--sensors")
    {
        HelpName = "FILE",
        Description =
            "A table of sensors. A step that a sensor should have noticed gets more doubt. Columns: name, latitude, longitude, range, probability, from, to.",
    };
    private readonly ModelOptions _model;
    private readonly TrackReadingOptions _reading = new();
    private readonly EffortOptions _effort = new(
        defaultTolerance: "1e-6",
        "How far the bounds of an interval may be from the exact values, as an absolute error. 0 asks for exact results. With the argos and pace models, the default is 0.001."
    );

    public TrackCommand(Streams streams)
        : base(
            "track",
            "Find the track among timed positions, some of them false.\n"
                + "Example: precalc track seal.csv --max-speed 2m/s --out filtered.csv"
        )
    {
        _model = new ModelOptions(_reading.Error);
        Add(_file);
        this.AddOptions(_model.MaxSpeed, _out, _keptOnly, _evidenceOut, _html, _objects, _sensors);
        this.AddOptions(_reading.Quality);
        this.AddOptions(_model.Shape);
        this.AddOptions(_reading.Layout);
        this.AddOptions(_effort.All);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        string inputPath = parsed.GetRequiredValue(_file);
        string? outPath = parsed.GetValue(_out);
        CommandOutputs.RefuseMisleadingEnding(outPath);
        SolverOptions options = _effort.Read(parsed, streams);
        Func<TrackFile, (DoubtModel Model, string Reason)> chooseModel = _model.Read(parsed);
        TrackFileOptions reading = _reading.Read(parsed);
        SensorFile? sensors = ReadSensors(parsed, reading, streams);

        using var input = CommandInput.Open(inputPath, streams);
        using var outputs = new CommandOutputs(inputPath, streams) { FurtherInput = parsed.GetValue(_sensors) };
        TextWriter results = outputs.OpenMain(outPath);
        TextWriter? evidence = outputs.OpenFurther(parsed.GetValue(_evidenceOut));
        TextWriter? page = outputs.OpenFurther(parsed.GetValue(_html));

        TrackFile file = ReadFixes(parsed, input, reading, streams);
        streams.WriteStatus($"Read with {file.Description}.");
        TrackFileFormat format = ChooseFormat(outPath, file);
        (DoubtModel model, string reason) = chooseModel(file);
        if (!_effort.IsToleranceGiven(parsed))
        {
            options = options with { Tolerance = TrackJudge.DefaultToleranceFor(model) };
        }

        streams.WriteStatus(
            $"The model is {reason}. Intervals are at most {options.Tolerance:0.#########} too wide at each end."
        );
        model = WithSensors(model, sensors, file);
        JudgedTrackFile judged = file.Run(
            model,
            parsed.GetValue(_objects),
            options,
            streams.Warn,
            streams.Cancellation
        );

        streams.Progress?.Clear();
        Action<TextWriter, TrackFileFormat> write = parsed.GetValue(_keptOnly) ? judged.WriteKept : judged.Write;
        write(results, format);
        if (evidence is not null)
        {
            judged.WriteEvidence(evidence);
        }

        if (page is not null)
        {
            TrackPage.Write(judged, sensors, file.IsPlanar, inputPath, page);
        }

        outputs.Commit();
        streams.Output.Flush(); // On a terminal, the summary should come last.
        streams.WriteStatus(Summary(judged, file.IdColumn, parsed.GetValue(_objects)));
    }

    private TrackFile ReadFixes(ParseResult parsed, CommandInput input, TrackFileOptions reading, Streams streams)
    {
        try
        {
            return TrackFile.Read(input.Peek(reading.Encoding), reading, streams.Cancellation);
        }
        catch (InvalidInputException refusal) when (!parsed.IsGiven(_model.MaxSpeed))
        {
            // One refusal names all that is unsettled.
            throw new InvalidInputException([.. refusal.Problems, new InputProblem(_model.AskForSpeed)]);
        }
    }

    private SensorFile? ReadSensors(ParseResult parsed, TrackFileOptions reading, Streams streams)
    {
        if (parsed.GetValue(_sensors) is not string path)
        {
            return null;
        }

        if (path == Streams.StandardPath && parsed.GetValue(_file) == path)
        {
            throw new InvalidInputException("Standard input cannot have both the fixes and the sensors.");
        }

        using var input = CommandInput.Open(path, streams);
        var sensors = SensorFile.Read(input.Peek(reading.Encoding), reading);
        streams.WriteStatus($"Read {NumberDisplay.Count(sensors.Sensors.Count, "sensor")} with {sensors.Description}.");
        return sensors;
    }

    private static DoubtModel WithSensors(DoubtModel model, SensorFile? sensors, TrackFile file)
    {
        if (sensors is not null && sensors.IsPlanar != file.IsPlanar)
        {
            throw new InvalidInputException(
                "The fixes and the sensors must both have latitudes and longitudes, or both x and y."
            );
        }

        return model.WithSensors(sensors?.Sensors ?? []);
    }

    /// <summary>A format that cannot hold the positions is refused here, before the work.</summary>
    private static TrackFileFormat ChooseFormat(string? outPath, TrackFile file)
    {
        string ending = CommandOutputs.EndingOf(outPath);
        var writer = TrackWriter.ForEnding(ending);
        writer.CheckPositions(file.IsPlanar, ending);
        return writer.Format;
    }

    private static string Summary(JudgedTrackFile judged, string? idColumn, int? mostObjects)
    {
        int keptCount = judged.Rows.Count(row => row.Kept);
        int ids = judged.Tracks.DistinctBy(track => track.Id).Count();
        string tracks = idColumn is null
            ? "as one track, since no column names the animal or ship; see --id-column"
            : $"{NumberDisplay.Count(ids, "track")}, by the column '{idColumn}'";
        string objects = judged.Tracks[0].ObjectNumber is null
            ? ""
            : $" Found {NumberDisplay.Count(judged.Tracks.Count, "object")}.";
        string merged =
            judged.Tracks.Count < ids * mostObjects
                ? " If you know of more, they may have too few fixes to show a course, or lie closer together than the noise of their positions."
                : "";
        int rowCount = judged.Rows.Count(row => !row.Source.IsWaypoint);
        return $"Kept {keptCount} of {rowCount} rows ({tracks}).{objects}{merged}";
    }
}
