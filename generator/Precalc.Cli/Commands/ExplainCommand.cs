using System.CommandLine;
using Precalc.Cli.Options;
using Precalc.Cli.Output;
using Precalc.Cli.Pages;
using Precalc.Cli.Terminal;
using Precalc.IO.Text;
using Precalc.Solver;

namespace Precalc.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    private readonly EvidenceOptions _evidence = new();
    private readonly Option<string> _path = new("--path")
    {
        HelpName = "1,3,4",
        Description =
            "The path to explain, as vertex numbers or names, or 'none' for the empty path. Default: the best path.",
    };
    private readonly Option<RankBy> _by = EnumOption.Create<RankBy>(
        "--by",
        "The value by which paths are ranked. Default: support."
    );
    private readonly EffortOptions _effort = new();
    private readonly Option<ExplanationFormat> _format = EnumOption.Create<ExplanationFormat>(
        "--format",
        "The output format. Default: table."
    );
    private readonly Option<string> _html = SharedOptions.Html();

    public ExplainCommand(Streams streams)
        : base(
            "explain",
            "What a path's values rest on, and where the conflict comes from.\n"
                + "Example: precalc explain sightings.json --html why.html"
        )
    {
        Add(_evidence.File);
        this.AddOptions(_path, _by);
        this.AddOptions(_evidence.All);
        this.AddOptions(_effort.All);
        this.AddOptions(_format, _html);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        SolverOptions options = _effort.Read(parsed, streams);
        Evidence evidence = _evidence.Read(parsed, streams);
        VertexPath? path = ReadPath(parsed, evidence);
        RankBy by = parsed.GetValue(_by);
        string inputPath = parsed.GetRequiredValue(_evidence.File);
        using var outputs = new CommandOutputs(inputPath, streams);
        TextWriter? page = outputs.OpenFurther(parsed.GetValue(_html));

        Explanation explanation = Dempster.Explain(evidence, path, by, options, streams.Cancellation);
        LimitWarnings.Write(explanation.Answer, streams);

        var report = new Report(evidence, new Query { By = by }, explanation.Answer)
        {
            Discount = _evidence.DescribeDiscount(parsed),
        };
        if (page is not null)
        {
            GraphPage.WriteExplanation(report, explanation, inputPath, page);
            outputs.Commit();
        }

        ExplanationWriter.Write(report, explanation, parsed.GetValue(_format), streams.Output);
    }

    /// <summary>Null for the best path.</summary>
    private VertexPath? ReadPath(ParseResult parsed, Evidence evidence)
    {
        string? text = parsed.GetValue(_path);
        return text is null ? null : new PathText(evidence.VertexCount, evidence.Names).ReadPath(text);
    }
}
