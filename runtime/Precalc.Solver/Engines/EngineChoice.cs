namespace Precalc.Solver;

/// <summary>Picks the engine for a query, and refuses what it cannot do before any work starts.</summary>
internal static class EngineChoice
{
    /// <summary>Up to here the solver runs the generic recurrences, which share their work among all paths.</summary>
    public const int MaxTabulated = 10;

    private const int MaxForAllPaths = 18;
    private const int MaxTop = 100_000;

    public static Engine Choose(int n, Query query, SolverOptions options)
    {
        foreach (Proposition proposition in query.Chosen)
        {
            proposition.CheckWithin(n);
        }

        if (query.Top < 0)
        {
            throw new InvalidInputException($"The number of best paths is {query.Top}, but it must be 0 or more.");
        }

        string? unanswered = options.Evaluator is { } evaluator ? Unanswered(evaluator.Shape, query) : null;
        Engine engine =
            options.Engine != Engine.Auto ? options.Engine
            : options.Evaluator is null || options.Rational || unanswered is not null ? Engine.Solver
            : Engine.Generated;
        if (engine == Engine.Generated)
        {
            return options.Rational
                    ? throw new InvalidInputException(
                        "Generated evaluators compute in doubles. Use --exact with the engine solver, paper or classic."
                    )
                : options.Evaluator is null
                    ? throw new LimitExceededException(
                        $"There is no built-in evaluator for {n} vertices. Make one with 'precalc generate' and pass it with --assembly, or use --engine solver."
                    )
                : unanswered is null ? engine
                : throw new InvalidInputException($"This evaluator was not generated for {unanswered}.");
        }

        if (engine == Engine.Paper && (query.Vertices || query.Chosen.Any(proposition => proposition is PathPattern)))
        {
            throw new InvalidInputException(
                "The paper's algorithm has no formula for incompletely specified paths (§8). Use --engine auto."
            );
        }

        CheckSize(n, engine, query, options.Rational);
        return engine;
    }

    /// <summary>Every term of a result has each mass, its complement or neither as a factor.</summary>
    public static bool CouldUnderflow(Evidence evidence)
    {
        double smallest = 1;
        foreach (double p in evidence.Credibilities)
        {
            smallest *= SmallerFactor(p);
        }

        foreach (Edge edge in evidence.Edges)
        {
            smallest *= SmallerFactor(edge.Doubt);
        }

        return smallest < 1e-300;

        static double SmallerFactor(double mass) => mass is 0 or 1 ? 1 : Math.Min(mass, 1 - mass);
    }

    private static string? Unanswered(EvaluatorShape shape, Query query) =>
        !shape.HasAllPaths && (query.AllPaths || query.Top > 0)
            ? "all paths, which --all and --top need"
            : query
                .Chosen.Concat(query.Vertices ? SmallEngines.EachVertex(shape.VertexCount) : [])
                .Where(asked => shape.RowOf(asked) < 0)
                .Select(asked => $"'{asked}'")
                .FirstOrDefault();

    private static void CheckSize(int n, Engine engine, Query query, bool rational)
    {
        (int limit, string advice) = engine switch
        {
            Engine.Classic => (6, "Use --engine auto."),
            Engine.Paper => (rational ? 9 : 12, "Use --engine auto."),
            _ when rational => (12, "Leave out --exact."),
            _ when query.AllPaths => (MaxForAllPaths, "Use --top for the best paths."),
            _ => (Dempster.MaxVertices, "Split the evidence."),
        };
        if (n > limit)
        {
            string mode =
                rational ? " with --exact"
                : limit == MaxForAllPaths ? " with --all"
                : "";
            throw new LimitExceededException(
                $"The evidence has {n} vertices, but the {engine.ToString().ToLowerInvariant()} engine takes at most {limit}{mode}. {advice}"
            );
        }

        int most = Math.Min(MaxTop, BestPaths.MaxPathVertices / n);
        if (Math.Min(query.Top, Math.Pow(2, n)) > most)
        {
            throw new LimitExceededException(
                $"{query.Top} best paths are asked for, but with {n} vertices the limit is {most}."
            );
        }
    }
}
