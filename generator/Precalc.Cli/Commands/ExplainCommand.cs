using System.CommandLine;
using Precalc.IO.Text;
using Precalc.Solver;

namespace Precalc.Cli;

internal sealed class ExplainCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = EvidenceFile.Description };
    private readonly Option<string> _path = new("--path")
    {
        HelpName = "1,3,4",
        Description = "The path to explain, by numbers or names, or 'none'. Default: the best.",
    };
    private readonly Option<RankBy> _by = Choice.Of<RankBy>("--by", "What ranks the paths. Default: support.");
    private readonly Discounts _discounts = new();
    private readonly EffortOptions _effort = new();
    private readonly Option<Format> _format = Choice.Of<Format>("--format", "Default: table.");
    private readonly Option<string> _html = Choice.Html();

    public ExplainCommand(Streams streams)
        : base(
            "explain",
            "What a path's values rest on, and where the conflict comes from.\nExample: precalc explain sightings.json --html why.html"
        )
    {
        Add(_file);
        Array.ForEach<Option>([_path, _by, _discounts.Option, .. _effort.All, _format, _html], Add);
        SetAction(parsed => Run(parsed, streams));
    }

    private enum Format
    {
        Table,
        Json,
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        (string file, RankBy by, SolverOptions options) = (
            parsed.GetRequiredValue(_file),
            parsed.GetValue(_by),
            _effort.Read(parsed, streams)
        );
        Evidence evidence = _discounts.Apply(parsed, EvidenceFile.Read(file, streams));
        VertexPath? path = parsed.GetValue(_path) is string text
            ? new PathText(evidence.VertexCount, evidence.Names).ReadPath(text)
            : null;
        using var outputs = new OutputFiles(file, streams);
        TextWriter? page = outputs.Open(parsed.GetValue(_html));

        var explanation = new Explanation(evidence, path, by, options, streams.Cancellation);
        EffortOptions.WarnOfLimits(explanation.Answer, streams);
        var report = new Report(evidence, new Query { By = by }, explanation.Answer, Normalized: true)
        {
            Discount = _discounts.Describe(parsed),
        };
        var story = new Story(explanation, report);
        if (page is not null)
        {
            GraphPage.Write(report, story, file, page);
            outputs.Commit();
        }

        Action<Story, TextWriter> write =
            parsed.GetValue(_format) == Format.Json ? ExplanationWriter.WriteJson : ExplanationWriter.WriteText;
        write(story, streams.Output);
    }
}
