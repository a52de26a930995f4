using System.CommandLine;
using Precalc.Cli.Batches;
using Precalc.Cli.Options;
using Precalc.Cli.Terminal;
using Precalc.Generated;
using Precalc.IO;
using Precalc.Solver;
using Precalc.Solver.Engines;

namespace Precalc.Cli.Commands;

internal sealed class BatchCommand : Command
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description =
            "CSV or xlsx with a scenario in each row and the columns p_1, q_1to2 and so on, or - for standard input.",
    };
    private readonly PathOptions _paths = new(
        "Add the support and plausibility of this path ('none' is the empty path). May be repeated. Default: each row's best path."
    );
    private readonly Option<RankBy> _by = EnumOption.Create<RankBy>(
        "--by",
        "The value by which each row's best path is chosen. Default: support."
    );
    private readonly Option<bool> _vertices = new("--vertices")
    {
        Description =
            "Also add the support and plausibility that the path visits each vertex. This is quickest with an --assembly from 'generate --vertices'.",
    };
    private readonly Option<string> _assembly = SharedOptions.Assembly();
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "FILE",
        Description = "The CSV file to write. Default: standard output.",
    };
    private readonly EncodingOption _encoding = new();
    private readonly EffortOptions _effort = new();

    public BatchCommand(Streams streams)
        : base(
            "batch",
            "Add the conflict and path values to a table of scenarios.\n"
                + "Example: precalc batch scenarios.csv --path 1,3 --out results.csv"
        )
    {
        Add(_file);
        this.AddOptions(_paths.All);
        this.AddOptions(_by, _vertices, _assembly, _out, _encoding);
        this.AddOptions(_effort.All);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        SolverOptions options = _effort.Read(parsed, streams);
        string inputPath = parsed.GetRequiredValue(_file);
        using var input = CommandInput.Open(inputPath, streams);
        using var scenarios = ScenarioReader.Open(input.Peek(_encoding.Read(parsed)));
        BatchPlan plan = Plan(parsed, scenarios.VertexCount, options);

        string? outPath = parsed.GetValue(_out);
        CommandOutputs.RefuseMisleadingEnding(outPath, ".json");
        using var outputs = new CommandOutputs(inputPath, streams);
        BatchTally tally = new BatchRun(scenarios, plan, outputs.OpenMain(outPath), streams).Run();

        // Marked rows fail the command, but only after its output is whole.
        outputs.Commit();
        tally.ThrowIfAnyMarked();
    }

    private static Evaluator LoadEvaluator(string assembly, int vertexCount)
    {
        Evaluator evaluator = EvaluatorLoader.Load(assembly, vertexCount);
        if (evaluator.Shape.FixedMasses.Count > 0)
        {
            throw new InvalidInputException(
                $"{assembly} has fixed masses, and would ignore their columns. Use an evaluator without --fix."
            );
        }

        return evaluator;
    }

    private BatchPlan Plan(ParseResult parsed, int vertexCount, SolverOptions options)
    {
        string? assembly = parsed.GetValue(_assembly);
        Evaluator? evaluator = assembly is null
            ? BuiltInEvaluators.For(vertexCount)
            : LoadEvaluator(assembly, vertexCount);
        Query query = ReadQuery(parsed, vertexCount, evaluator?.Shape) with { Vertices = parsed.GetValue(_vertices) };

        // A pattern of one vertex would have the same columns twice.
        PathPattern[] vertices = [.. query.VertexPatterns(vertexCount)];
        query = query with { Chosen = [.. query.Chosen.Where(chosen => !vertices.Contains(chosen))] };

        // A built-in evaluator that cannot answer gives way to the solver, but the user's own is an error.
        Engine wanted = assembly is null ? Engine.Auto : Engine.Generated;
        Engine engine = EngineChoice.Choose(
            vertexCount,
            query,
            options with
            {
                Engine = wanted,
                Evaluator = evaluator,
            }
        );
        return new BatchPlan(vertexCount, query, engine == Engine.Generated ? evaluator : null, options);
    }

    private Query ReadQuery(ParseResult parsed, int vertexCount, EvaluatorShape? shape)
    {
        Proposition[] chosen = _paths.Read(parsed, vertexCount);
        if (chosen.Length > 0)
        {
            return new Query { Chosen = chosen };
        }

        // An evaluator of chosen paths cannot rank, so by default it gives what it has.
        if (shape is { HasAllPaths: false })
        {
            return new Query { Chosen = shape.Chosen };
        }

        return new Query { Top = 1, By = parsed.GetValue(_by) };
    }
}
