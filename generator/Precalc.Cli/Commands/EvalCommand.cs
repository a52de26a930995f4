using System.CommandLine;
using Precalc.Generated;
using Precalc.Solver;

namespace Precalc.Cli;

internal sealed class EvalCommand : Command
{
    private const int DefaultTop = 10;

    private readonly Argument<string> _file = new("FILE") { Description = EvidenceFile.Description };
    private readonly PathOptions _paths = new("A path to evaluate, by numbers or names, or 'none'. May be repeated.");
    private readonly Option<bool> _all = new("--all")
    {
        Description = "Every path, up to 18 vertices: in table order, or ranked if --by is given.",
    };
    private readonly Option<int> _top = new("--top")
    {
        HelpName = "K",
        Description = "The K best paths; 0 for the conflict alone. With no other query, 10.",
    };
    private readonly Option<RankBy> _by = Choice.Of<RankBy>("--by", "What ranks the paths. Default: support.");
    private readonly Option<bool> _vertices = new("--vertices")
    {
        Description = "For every vertex, that the path visits it.",
    };
    private readonly Option<Engine> _engine = Choice.Of<Engine>(
        "--engine",
        "What computes the results. Default: auto."
    );
    private readonly Option<string> _assembly = new("--assembly")
    {
        HelpName = "DLL",
        Description = "Use this evaluator from 'precalc generate'.",
    };
    private readonly Option<bool> _exact = new("--exact")
    {
        Description = "Compute in rational numbers, and print the fractions too.",
    };
    private readonly Option<bool> _unnormalized = new("--unnormalized")
    {
        Description = "Do not divide by 1 - conflict.",
    };
    private readonly Discounts _discounts = new();
    private readonly EffortOptions _effort = new();
    private readonly Option<OutputFormat> _format = Choice.Of<OutputFormat>("--format", "Default: table.");
    private readonly Option<string> _html = Choice.Html();

    public EvalCommand(Streams streams)
        : base(
            "eval",
            "The conflict, and the support and plausibility of paths.\nExample: precalc eval sightings.json --top 3 --by plausibility"
        )
    {
        Add(_file);
        Array.ForEach<Option>(
            [
                .. _paths.All,
                _all,
                _top,
                _by,
                _vertices,
                _engine,
                _assembly,
                _exact,
                _unnormalized,
                _discounts.Option,
                .. _effort.All,
                _format,
                _html,
            ],
            Add
        );
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        (Engine engine, string? assembly) = (parsed.GetValue(_engine), parsed.GetValue(_assembly));
        if (assembly is not null && engine is not (Engine.Auto or Engine.Generated))
        {
            throw new InvalidInputException(
                "--assembly is a generated evaluator, so it cannot go with another --engine."
            );
        }

        SolverOptions options = _effort.Read(parsed, streams);
        string file = parsed.GetRequiredValue(_file);
        Evidence evidence = _discounts.Apply(parsed, EvidenceFile.Read(file, streams));
        using OutputFiles? outputs = parsed.GetValue(_html) is null ? null : new(file, streams);
        TextWriter? page = outputs?.Open(parsed.GetValue(_html));
        options = options with
        {
            Engine = assembly is null ? engine : Engine.Generated,
            Evaluator = assembly is null
                ? BuiltInEvaluators.For(evidence.VertexCount)
                : EvaluatorLoader.Load(assembly, evidence.VertexCount),
            Rational = parsed.GetValue(_exact),
            Normalize = !parsed.GetValue(_unnormalized),
        };
        Query query = ReadQuery(parsed, evidence, options.Evaluator?.Shape);
        Answer answer = Dempster.Solve(evidence, query, options, streams.Cancellation);
        EffortOptions.WarnOfLimits(answer, streams);

        var report = new Report(evidence, query, answer, options.Normalize, RanksAll: parsed.GetResult(_by) is not null)
        {
            Discount = _discounts.Describe(parsed),
        };
        if (page is not null)
        {
            GraphPage.Write(report, options, file, page, streams);
            outputs!.Commit();
        }

        Action<Report, TextWriter> write = parsed.GetValue(_format) switch
        {
            OutputFormat.Json => JsonWriter.Write,
            OutputFormat.Csv => CsvWriter.Write,
            _ => TableWriter.Write,
        };
        write(report, streams.Output);
    }

    private Query ReadQuery(ParseResult parsed, Evidence evidence, EvaluatorShape? shape)
    {
        var query = new Query
        {
            Chosen = _paths.Read(parsed, evidence.VertexCount, evidence.Names),
            Top = parsed.GetValue(_top),
            By = parsed.GetValue(_by),
            Vertices = parsed.GetValue(_vertices),
            AllPaths = parsed.GetValue(_all),
        };
        bool hasTop = parsed.GetResult(_top) is not null;
        return hasTop && query.AllPaths ? throw new InvalidInputException("Give --all or --top, not both.")
            : hasTop || query.AllPaths || query.Vertices || query.Chosen.Count > 0 ? query
            : shape is { HasAllPaths: false } ? query with { Chosen = shape.Chosen }
            : query with { Top = DefaultTop };
    }
}
