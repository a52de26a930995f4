using System.CommandLine;
using Precalc.Cli.Options;
using Precalc.Cli.Pages;
using Precalc.Cli.Terminal;
using Precalc.IO;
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
        Description = "CSV, or by its ending GeoJSON or GPX. Default: CSV on standard output.",
    };
    private readonly Option<string> _evidenceOut = new("--evidence-out")
    {
        HelpName = "FILE",
        Description = "Also write the derived evidence, as JSON for 'precalc eval'.",
    };
    private readonly Option<string> _html = SharedOptions.Html();
    private readonly SpeedModelOptions _model = new();
    private readonly TrackReadingOptions _reading = new();
    private readonly EffortOptions _effort = new(defaultTolerance: "1e-6", toleranceKind: "absolute");

    public TrackCommand(Streams streams)
        : base(
            "track",
            "Find the track among timed positions, some of them false.\n"
                + "Example: precalc track seal.csv --max-speed 2m/s --out filtered.csv"
        )
    {
        Add(_file);
        this.AddOptions(_model.MaxSpeed, _out, _evidenceOut, _html);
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
        SpeedModel model = _model.Read(parsed);

        using var input = CommandInput.Open(inputPath, streams);
        using var outputs = new CommandOutputs(inputPath, streams);
        TextWriter results = outputs.OpenMain(outPath);
        TextWriter? evidence = outputs.OpenFurther(parsed.GetValue(_evidenceOut));
        TextWriter? page = outputs.OpenFurther(parsed.GetValue(_html));

        var file = TrackFile.Read(input.Stream, input.Name, _reading.Read(parsed), streams.Warn, streams.Cancellation);
        streams.WriteStatus($"Read with {file.Description}.");
        TrackFileFormat format = ChooseFormat(outPath, file);
        JudgedTrackFile judged = file.Judge(model, options, streams.Warn, streams.Cancellation);

        streams.Progress?.Clear();
        judged.Write(results, format);
        if (evidence is not null)
        {
            judged.WriteEvidence(evidence);
        }

        if (page is not null)
        {
            TrackPage.Write(judged, file.IsPlanar, inputPath, page);
        }

        outputs.Commit();
        streams.Output.Flush(); // On a terminal, the summary should come last.
        streams.WriteStatus(Summary(judged, file.IdColumn));
    }

    /// <summary>A format that cannot hold the positions is refused here, before the work.</summary>
    private static TrackFileFormat ChooseFormat(string? outPath, TrackFile file)
    {
        string ending = CommandOutputs.EndingOf(outPath);
        var writer = TrackWriter.ForEnding(ending);
        writer.CheckPositions(file.IsPlanar, ending);
        return writer.Format;
    }

    private static string Summary(JudgedTrackFile judged, string? idColumn)
    {
        int keptCount = judged.Rows.Count(row => row.Kept);
        return $"Kept {keptCount} of {judged.Rows.Count} rows ({DescribeTracks(judged.Tracks.Count, idColumn)}).";
    }

    private static string DescribeTracks(int count, string? idColumn)
    {
        if (idColumn is null)
        {
            return "as one track, since no column names the animal or ship; see --id-column";
        }

        string tracks = count == 1 ? "1 track" : $"{count} tracks";
        return $"{tracks}, by the column '{idColumn}'";
    }
}
