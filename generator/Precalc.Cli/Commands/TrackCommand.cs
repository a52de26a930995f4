using System.CommandLine;
using Precalc.Solver;
using Precalc.Tracking;

namespace Precalc.Cli;

internal sealed class TrackCommand : Command
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "Timed positions as CSV, xlsx or GPX, or - for standard input.",
    };
    private readonly Option<string> _maxSpeed = new("--max-speed")
    {
        Required = true,
        HelpName = "2m/s",
        Description = "The object's highest speed, in m/s, km/h or kn.",
    };
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "FILE",
        Description = "CSV, or by its ending GeoJSON or GPX. Default: CSV on standard output.",
    };
    private readonly Option<string> _evidenceOut = new("--evidence-out")
    {
        HelpName = "FILE",
        Description = "Also write the derived evidence, as JSON for 'precalc eval'.",
    };
    private readonly Option<string> _html = Choice.Html();
    private readonly Option<double> _credibility = Choice.Number(
        "--credibility",
        "P",
        "For a fix with no credibility and no Argos class.",
        "0.9"
    );
    private readonly Option<string> _error = new("--error")
    {
        HelpName = "50m",
        Description = "The position error of such a fix, in m or km.",
        DefaultValueFactory = _ => "50m",
    };
    private readonly Option<double> _allowance = Choice.Number(
        "--error-allowance",
        "A",
        "The share of two fixes' errors that is added to the distance allowed.",
        "0.3"
    );
    private readonly Option<double> _steepness = Choice.Number(
        "--steepness",
        "S",
        "How fast doubt rises beyond the distance allowed.",
        "2"
    );
    private readonly Option<double> _onset = Choice.Number(
        "--onset",
        "F",
        "The share of the highest speed at which doubt begins.",
        "1"
    );
    private readonly Option<DateOrder> _dateOrder = Choice.Of<DateOrder>(
        "--date-order",
        "For dates such as 03/04/2024. Default: as other dates in the file show."
    );
    private readonly Option<TimeNumbers> _timeNumbers = Choice.Of<TimeNumbers>(
        "--time-numbers",
        "The unit of times that are plain numbers. Default: by their size."
    );
    private readonly EffortOptions _effort = new(defaultTolerance: "1e-6", toleranceKind: "absolute");
    private readonly (Role Role, Option<string> Option)[] _columns =
    [
        Column(Role.Id, "the animal or ship, or 'none'"),
        Column(Role.Time, "the time"),
        Column(Role.Date, "the date, if the time has none"),
        Column(Role.Lat, "the latitude"),
        Column(Role.Lon, "the longitude"),
        Column(Role.X, "planar x, in metres"),
        Column(Role.Y, "planar y, in metres"),
        Column(Role.Class, "the Argos class, or 'none'"),
        Column(Role.Credibility, "the credibility, or 'none'"),
        Column(Role.Error, "the position error in metres, or 'none'"),
    ];

    public TrackCommand(Streams streams)
        : base(
            "track",
            "Find the track among timed positions, some of them false.\nExample: precalc track seal.csv --max-speed 2m/s --out filtered.csv"
        )
    {
        Add(_file);
        Array.ForEach<Option>(
            [
                _maxSpeed,
                _out,
                _evidenceOut,
                _html,
                _credibility,
                _error,
                _allowance,
                _steepness,
                _onset,
                _dateOrder,
                _timeNumbers,
                .. _columns.Select(column => column.Option),
                .. _effort.All,
            ],
            Add
        );
        SetAction(parsed => Run(parsed, streams));
    }

    private static (Role, Option<string>) Column(Role role, string content) =>
        (
            role,
            new($"--{role.ToString().ToLowerInvariant()}-column")
            {
                HelpName = "NAME",
                Description = $"The column of {content}.",
            }
        );

    private void Run(ParseResult parsed, Streams streams)
    {
        (string path, string? outPath, SolverOptions options) = (
            parsed.GetRequiredValue(_file),
            CsvWriter.CheckName(parsed.GetValue(_out)),
            _effort.Read(parsed, streams)
        );
        var model = new SpeedModel(
            Units.MetresPerSecond(_maxSpeed.Name, parsed.GetRequiredValue(_maxSpeed)),
            parsed.GetValue(_allowance),
            parsed.GetValue(_steepness),
            parsed.GetValue(_onset)
        );
        using var file = new InputFile(path, streams);
        using var outputs = new OutputFiles(path, streams);
        (TextWriter output, TextWriter? evidence, TextWriter? page) = (
            outputs.OpenMain(outPath),
            outputs.Open(parsed.GetValue(_evidenceOut)),
            outputs.Open(parsed.GetValue(_html))
        );
        var table = new TrackTable(file, ReadFormat(parsed), streams);
        string ending = Path.GetExtension(outPath ?? "").ToLowerInvariant();
        if (table.Columns.IsPlanar && ending is ".gpx" or ".geojson" or ".json")
        {
            throw new InvalidInputException(
                $"{ending} files hold latitudes and longitudes, and these positions are planar. Write CSV instead."
            );
        }

        if (!table.Rows.Any(row => row.Fix is not null))
        {
            throw file.Error(
                table.Rows is [var first, ..]
                    ? $"no row can be used. Line {first.Line} is {first.Note}"
                    : "there is no fix in it."
            );
        }

        List<ObjectTrack> objects = TrackJudge.Judge(table, model, options, streams);
        Action write = ending switch
        {
            ".gpx" => () => TrackGpx.Write(table, objects, output),
            ".geojson" or ".json" => () => TrackGeoJson.Write(table, output),
            _ => () => TrackCsv.Write(table, output),
        };
        streams.Progress?.Clear();
        write();
        if (evidence is not null)
        {
            TrackEvidence.Write(objects, evidence);
        }

        if (page is not null)
        {
            TrackPage.Write(table, objects, path, page);
        }

        outputs.Commit();
        streams.Output.Flush();
        string tracks =
            table.Columns[Role.Id] < 0
                ? "as one track, since no column names the animal or ship; see --id-column"
                : $"{objects.Count} {(objects.Count == 1 ? "track" : "tracks")}, by the column '{Display.Printable(table.Header[table.Columns[Role.Id]])}'";
        streams.Error.WriteLine($"Kept {table.Rows.Count(row => row.Kept)} of {table.Rows.Length} rows ({tracks}).");
    }

    private TrackFormat ReadFormat(ParseResult parsed) =>
        new(
            _columns
                .Where(column => parsed.GetValue(column.Option) is not null)
                .ToDictionary(column => column.Role, column => parsed.GetRequiredValue(column.Option).Trim()),
            parsed.GetValue(_dateOrder),
            parsed.GetValue(_timeNumbers),
            parsed.GetValue(_credibility) is >= 0 and <= 1 and var credibility
                ? credibility
                : throw new InvalidInputException("--credibility must be from 0 to 1."),
            Units.Metres(_error.Name, parsed.GetRequiredValue(_error))
        );
}
