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
    private readonly PathOptions _paths = new(
        "A path to evaluate, as vertex numbers or names, or 'none' for the empty path. May be repeated."
    );
    private readonly Option<bool> _all = new("--all")
    {
        Description =
            "List every path, for up to 24 vertices, in the order none; 1; 2; 1,2; 3 and so on. With --by the paths are ranked, for up to 18 vertices.",
    };
    private readonly Option<int> _top = new("--top")
    {
        HelpName = "K",
        Description =
            "List the K best paths, or give 0 for the conflict alone. Default: 10, if you ask for nothing else.",
    };
    private readonly Option<RankBy> _by = EnumOption.Create<RankBy>(
        "--by",
        "The value by which paths are ranked. Default: support."
    );
    private readonly Option<bool> _vertices = new("--vertices")
    {
        Description = "List the support and plausibility that the path visits each vertex.",
    };
    private readonly Option<int?> _objects = new("--objects")
    {
        HelpName = "R",
        Description =
            "Divide the vertices among up to R objects so that their combined conflict (the metaconflict) is least, and solve each object.",
    };
    private readonly Option<Engine> _engine = EnumOption.Create<Engine>(
        "--engine",
        "The engine that computes the results. Default: auto."
    );
    private readonly Option<string> _assembly = SharedOptions.Assembly();
    private readonly Option<bool> _exact = new("--exact")
    {
        Description = "Compute in rational numbers, and print the fractions too.",
    };
    private readonly Option<bool> _unnormalized = new("--unnormalized")
    {
        Description = "Do not divide supports and plausibilities by 1 - conflict.",
    };
    private readonly EffortOptions _effort = new();
    private readonly Option<ReportFormat> _format = EnumOption.Create<ReportFormat>(
        "--format",
        "The output format. Default: table."
    );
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
        options = wantsEvaluator ? WithEvaluator(options, parsed.GetValue(_assembly), evidence) : options;
        Query query = ReadQuery(parsed, evidence, options);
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
        SolverOptions inDoubles = options with { Engine = Engine.Solver, Rational = false, Window = null };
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

    /// <summary>An assembly may have several. One for this number of vertices comes first, and then the narrowest window that fits.</summary>
    private static SolverOptions WithEvaluator(SolverOptions options, string? assembly, Evidence evidence)
    {
        int n = evidence.VertexCount;
        if (assembly is null)
        {
            return options with { Evaluator = BuiltInEvaluators.For(n) };
        }

        LoadedEvaluators all = EvaluatorLoader.LoadAll(assembly);
        Evaluator[] ofSize = [.. all.Graphs.Where(graph => graph.Shape.VertexCount == n)];
        if (ofSize.Length > 0 || all.Windows.Count == 0)
        {
            // The loader has the words for none and for several.
            return options with { Evaluator = ofSize is [var only] ? only : EvaluatorLoader.Load(assembly, n) };
        }

        int longestStep = evidence.Edges.ToArray().Select(edge => edge.To - edge.From).DefaultIfEmpty().Max();
        return options with
        {
            Window = all.Windows.FirstOrDefault(window => window.Width >= longestStep, all.Windows[^1]),
        };
    }

    private Query ReadQuery(ParseResult parsed, Evidence evidence, SolverOptions options)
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

        // A window or an evaluator of chosen paths cannot rank, so by default it gives what it has.
        if (options.Window is not null)
        {
            return parsed.IsGiven(_by) ? query with { Top = 1 } : query with { Vertices = true };
        }

        return options.Evaluator?.Shape is { HasAllPaths: false } shape
            ? query with
            {
                Chosen = shape.Chosen,
                Vertices = options.Evaluator.HasVertexBeliefs,
            }
            : query with
            {
                Top = Math.Min(DefaultTop, EngineChoice.MostBestPathsOf(evidence.VertexCount)),
            };
    }
}
