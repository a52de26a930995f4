using System.CommandLine;
using Precalc.Cli.Options;
using Precalc.Cli.Output;
using Precalc.Cli.Pages;
using Precalc.Cli.Terminal;
using Precalc.Generated;
using Precalc.Solver;
using Precalc.Solver.Engines;

namespace Precalc.Cli.Commands;

internal sealed class EvalCommand : Command
{
    private const int DefaultTop = 10;

    private readonly EvidenceOptions _evidence = new();
    private readonly PathOptions _paths = new("A path to evaluate, by numbers or names, or 'none'. May be repeated.");
    private readonly Option<bool> _all = new("--all")
    {
        Description = "Every path, up to 24 vertices: in table order, or up to 18 ranked if --by is given.",
    };
    private readonly Option<int> _top = new("--top")
    {
        HelpName = "K",
        Description = "The K best paths; 0 for the conflict alone. With no other query, 10.",
    };
    private readonly Option<RankBy> _by = EnumOption.Create<RankBy>("--by", "What ranks the paths. Default: support.");
    private readonly Option<bool> _vertices = new("--vertices")
    {
        Description = "For every vertex, that the path visits it.",
    };
    private readonly Option<int?> _objects = new("--objects")
    {
        HelpName = "R",
        Description = "Part the vertices among up to R objects, with the least metaconflict, and solve each.",
    };
    private readonly Option<Engine> _engine = EnumOption.Create<Engine>(
        "--engine",
        "What computes the results. Default: auto."
    );
    private readonly Option<string> _assembly = SharedOptions.Assembly();
    private readonly Option<bool> _exact = new("--exact")
    {
        Description = "Compute in rational numbers, and print the fractions too.",
    };
    private readonly Option<bool> _unnormalized = new("--unnormalized")
    {
        Description = "Do not divide by 1 - conflict.",
    };
    private readonly EffortOptions _effort = new();
    private readonly Option<ReportFormat> _format = EnumOption.Create<ReportFormat>("--format", "Default: table.");
    private readonly Option<string> _html = SharedOptions.Html();

    public EvalCommand(Streams streams)
        : base(
            "eval",
            "The conflict, and the support and plausibility of paths.\n"
                + "Example: precalc eval sightings.json --top 3 --by plausibility"
        )
    {
        Add(_evidence.File);
        this.AddOptions(_paths.All);
        this.AddOptions(_all, _top, _by, _vertices, _objects, _engine, _assembly, _exact, _unnormalized);
        this.AddOptions(_evidence.All);
        this.AddOptions(_effort.All);
        this.AddOptions(_format, _html);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        SolverOptions options = ReadOptions(parsed, streams);
        Evidence evidence = _evidence.Read(parsed, streams);
        string inputPath = parsed.GetRequiredValue(_evidence.File);
        using var outputs = new CommandOutputs(inputPath, streams);
        TextWriter? page = outputs.OpenFurther(parsed.GetValue(_html));

        int? objects = parsed.GetValue(_objects);
        bool wantsEvaluator = objects is null || parsed.IsGiven(_assembly);
        options = options with { Evaluator = wantsEvaluator ? FindEvaluator(parsed, evidence.VertexCount) : null };
        Query query = ReadQuery(parsed, evidence, options.Evaluator?.Shape);
        bool ranksAllPaths = query.AllPaths && parsed.IsGiven(_by);
        if (ranksAllPaths || (query.AllPaths && page is not null))
        {
            CheckRankingOfAllPaths(evidence.VertexCount);
        }

        if (objects is null)
        {
            SolveOne();
        }
        else
        {
            SolveSeveral(objects.Value);
        }

        void SolveOne()
        {
            Answer answer = Dempster.Solve(evidence, query, options, streams.Cancellation);
            LimitWarnings.Write(answer, streams);
            Report report = ReportOf(answer);
            if (page is not null)
            {
                GraphPage.WriteReport(report, SolveOverview(evidence, options, streams), inputPath, page);
                outputs.Commit();
            }

            ReportWriter.Write(report, parsed.GetValue(_format), streams.Output);
        }

        void SolveSeveral(int mostObjects)
        {
            Partition partition = Dempster.SolveObjects(evidence, mostObjects, query, options, streams.Cancellation);
            LimitWarnings.Write(partition, streams);
            var report = new PartitionReport(
                partition,
                [.. partition.Objects.Select(cluster => ReportOf(cluster.Answer) with { Vertices = cluster.Vertices })]
            );
            if (page is not null)
            {
                Answer[] overviews =
                [
                    .. partition.Objects.Zip(SeveralObjects.EvidenceOfEach(partition, evidence), OverviewOf),
                ];
                GraphPage.WriteObjects(report, overviews, inputPath, page);
                outputs.Commit();
            }

            report.Write(parsed.GetValue(_format), streams.Output);
        }

        Answer OverviewOf(Cluster cluster, Evidence own) =>
            SolveOverview(own, options, streams).Renumbered([.. cluster.Vertices]);

        Report ReportOf(Answer answer) =>
            new(evidence, query, answer)
            {
                IsNormalized = options.Normalize,
                RanksAllPaths = ranksAllPaths,
                Discount = _evidence.DescribeDiscount(parsed),
            };
    }

    /// <summary>Unlike a listing, a ranking holds an object for every path at once.</summary>
    private static void CheckRankingOfAllPaths(int vertexCount)
    {
        const int MostVertices = 18;
        if (vertexCount > MostVertices)
        {
            throw new LimitExceededException(
                $"The evidence has {vertexCount} vertices, but --all takes at most {MostVertices} with --by or --html. Use --top."
            );
        }
    }

    /// <summary>
    /// The page shows the vertices and the conflict by edge, which only the solver gives, whatever was asked.
    /// </summary>
    private static Answer SolveOverview(Evidence evidence, SolverOptions options, Streams streams)
    {
        var query = new Query { Vertices = true, IsOverview = true };
        SolverOptions inDoubles = options with { Engine = Engine.Solver, Rational = false };
        Answer overview = Dempster.Solve(evidence, query, inDoubles, streams.Cancellation);
        LimitWarnings.Write(overview, streams);
        return overview;
    }

    private SolverOptions ReadOptions(ParseResult parsed, Streams streams)
    {
        Engine engine = ReadEngine(parsed);
        return _effort.Read(parsed, streams) with
        {
            Engine = engine,
            Rational = parsed.GetValue(_exact),
            Normalize = !parsed.GetValue(_unnormalized),
        };
    }

    private Engine ReadEngine(ParseResult parsed)
    {
        Engine engine = parsed.GetValue(_engine);
        if (parsed.GetValue(_assembly) is null)
        {
            return engine;
        }

        if (engine is not (Engine.Auto or Engine.Generated))
        {
            throw new InvalidInputException(
                "--assembly is a generated evaluator, so it cannot go with another --engine."
            );
        }

        return Engine.Generated;
    }

    private Evaluator? FindEvaluator(ParseResult parsed, int vertexCount)
    {
        string? assembly = parsed.GetValue(_assembly);
        return assembly is null ? BuiltInEvaluators.For(vertexCount) : EvaluatorLoader.Load(assembly, vertexCount);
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
        bool hasTop = parsed.IsGiven(_top);
        if (hasTop && query.AllPaths)
        {
            throw new InvalidInputException("Give --all or --top, not both.");
        }

        bool asksForSomething = hasTop || query.AllPaths || query.Vertices || query.Chosen.Count > 0;
        if (asksForSomething)
        {
            return query;
        }

        // An evaluator of chosen paths cannot rank, so by default it gives what it has.
        return shape is { HasAllPaths: false }
            ? query with
            {
                Chosen = shape.Chosen,
            }
            : query with
            {
                Top = Math.Min(DefaultTop, EngineChoice.MostBestPathsOf(evidence.VertexCount)),
            };
    }
}
