using System.CommandLine;
using Precalc.Generated;
using Precalc.Solver;

namespace Precalc.Cli;

internal sealed class BatchCommand : Command
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description =
            "CSV or xlsx with a scenario in each row and the columns p_1, q_1to2 and so on, or - for standard input.",
    };
    private readonly PathOptions _paths = new(
        "A path whose values to add, or 'none'. May be repeated. Default: each row's best path."
    );
    private readonly Option<RankBy> _by = Choice.Of<RankBy>("--by", "What makes a path the best. Default: support.");
    private readonly Option<string> _assembly = new("--assembly")
    {
        HelpName = "DLL",
        Description = "Use this evaluator from 'precalc generate'.",
    };
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "FILE",
        Description = "The CSV file to write. Default: standard output.",
    };
    private readonly EffortOptions _effort = new();

    public BatchCommand(Streams streams)
        : base(
            "batch",
            "Add the conflict and path values to a table of scenarios.\nExample: precalc batch scenarios.csv --path 1,3 --out results.csv"
        )
    {
        Add(_file);
        Array.ForEach<Option>([.. _paths.All, _by, _assembly, _out, .. _effort.All], Add);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        (string path, string? assembly, SolverOptions options) = (
            parsed.GetRequiredValue(_file),
            parsed.GetValue(_assembly),
            _effort.Read(parsed, streams)
        );
        using var file = new InputFile(path, streams);
        using var table = Table.Open(
            file,
            header => header.Any(BatchLayout.IsMass),
            "the columns p_1, p_2, q_1to2 and so on",
            streams
        );
        var layout = new BatchLayout(table, file);
        int n = layout.VertexCount;
        if (layout.NearMisses.Any())
        {
            streams.Warn(
                $"Masses are named as in p_3 and q_1to3, so there are {n} vertices, and these columns are only copied: {string.Join(", ", layout.NearMisses.Take(10))}."
            );
        }

        Evaluator? evaluator = assembly is null ? BuiltInEvaluators.For(n) : EvaluatorLoader.Load(assembly, n);
        if (evaluator?.Shape.FixedMasses.Count > 0)
        {
            throw new InvalidInputException(
                $"{assembly} has fixed masses, and would ignore their columns. Use an evaluator without --fix."
            );
        }

        Proposition[] chosen = _paths.Read(parsed, n, names: null);
        Query query =
            chosen.Length > 0 ? new() { Chosen = chosen }
            : evaluator?.Shape is { HasAllPaths: false } shape ? new() { Chosen = shape.Chosen }
            : new() { Top = 1, By = parsed.GetValue(_by) };
        options = options with { Engine = assembly is null ? Engine.Auto : Engine.Generated, Evaluator = evaluator };
        options =
            EngineChoice.Choose(n, query, options) == Engine.Generated ? options : options with { Evaluator = null };

        using var outputs = new OutputFiles(path, streams);
        new BatchRun(
            layout,
            query,
            options,
            outputs.OpenMain(CsvWriter.CheckName(parsed.GetValue(_out), ".json")),
            streams
        ).Run(outputs.Commit);
    }
}
