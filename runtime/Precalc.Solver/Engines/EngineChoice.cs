using Precalc.Solver.Model;
using Precalc.Solver.Search;

namespace Precalc.Solver.Engines;

/// <summary>Picks the engine for a query, and refuses what it cannot do before any work starts.</summary>
internal static class EngineChoice
{
    public const int MaxVertices = 1_000_000;

    /// <summary>Its focal sets have a bit for each path, in 64 bits.</summary>
    private const int MostVerticesForClassic = 6;

    private const int MostVerticesForPaper = 12;
    private const int MostVerticesForRationalPaper = 9;
    private const int MostVerticesForRational = 12;

    private const int MostBestPaths = 100_000;

    /// <summary>The engine that will run, which is never <see cref="Engine.Auto"/>.</summary>
    public static Engine Choose(int vertexCount, Query query, SolverOptions options)
    {
        CheckQuery(vertexCount, query);
        Engine engine = options.Engine == Engine.Auto ? ChooseAutomatically(query, options) : options.Engine;
        if (engine == Engine.Generated)
        {
            CheckEvaluator(vertexCount, query, options);
            return engine;
        }

        bool hasPatterns = query.Vertices || query.Chosen.Any(proposition => proposition is PathPattern);
        if (engine == Engine.Paper && hasPatterns)
        {
            throw new InvalidInputException(
                new InputProblem(
                    "The paper's algorithm has no formula for incompletely specified paths (§8).",
                    $"Use {SolverSettings.AutoEngine}."
                )
            );
        }

        CheckVertexCount(vertexCount, engine, query, options.Rational);
        CheckBestPathCount(vertexCount, query);
        return engine;
    }

    /// <summary>
    /// Whether an evaluator, which computes in plain doubles, might lose a term. Each term of a result has as a factor
    /// each mass, its complement or neither, so none is below the product of the smaller choices.
    /// </summary>
    public static bool CouldUnderflow(Evidence evidence)
    {
        double smallestTerm = 1;
        foreach (double credibility in evidence.Credibilities)
        {
            smallestTerm *= SmallerFactor(credibility);
        }

        foreach (Edge edge in evidence.Edges)
        {
            smallestTerm *= SmallerFactor(edge.Doubt);
        }

        return smallestTerm < Evaluator.SmallestNormalizer;

        // A term with a factor of 0 is rightly 0.
        static double SmallerFactor(double mass) => mass is 0 or 1 ? 1 : Math.Min(mass, 1 - mass);
    }

    public static int MostBestPathsOf(int vertexCount) =>
        Math.Min(MostBestPaths, PathEnumerator.MostPaths(vertexCount));

    private static void CheckQuery(int vertexCount, Query query)
    {
        foreach (Proposition proposition in query.Chosen)
        {
            proposition.CheckWithin(vertexCount);
        }

        if (query.Top < 0)
        {
            throw new InvalidInputException($"The number of best paths is {query.Top}, but it must be 0 or more.");
        }
    }

    private static Engine ChooseAutomatically(Query query, SolverOptions options)
    {
        bool evaluatorCanAnswer = options.Evaluator is not null && FirstUnanswered(options.Evaluator, query) is null;

        // An evaluator computes in doubles, so it cannot give exact fractions.
        return evaluatorCanAnswer && !options.Rational ? Engine.Generated : Engine.Solver;
    }

    private static void CheckEvaluator(int vertexCount, Query query, SolverOptions options)
    {
        if (options.Rational)
        {
            throw new InvalidInputException(
                new InputProblem(
                    "Generated evaluators compute in doubles.",
                    $"Use {SolverSettings.Rational} with the engine solver, paper or classic."
                )
            );
        }

        if (options.Window is not null)
        {
            WindowEngine.CheckQuery(query);
            return;
        }

        if (options.Evaluator is null)
        {
            throw new LimitExceededException(
                new InputProblem(
                    $"There is no built-in evaluator for {vertexCount} vertices.",
                    $"Generate one and pass it with {SolverSettings.Evaluator}, or use {SolverSettings.SolverEngine}."
                )
            );
        }

        if (FirstUnanswered(options.Evaluator, query) is InputProblem unanswered)
        {
            throw new InvalidInputException(unanswered);
        }
    }

    /// <summary>A part of the query for which an evaluator has no row, or null.</summary>
    private static InputProblem? FirstUnanswered(Evaluator evaluator, Query query)
    {
        EvaluatorShape shape = evaluator.Shape;
        if (!shape.HasAllPaths && (query.AllPaths || query.Top > 0))
        {
            return new InputProblem(
                "This evaluator was not generated for all paths.",
                $"Leave out {SolverSettings.AllPaths} and {SolverSettings.Top}, which need them."
            );
        }

        FormattableString remedy = $"Generate it again for that, or leave out {SolverSettings.Evaluator}.";
        if (query.Chosen.FirstOrDefault(proposition => shape.RowOf(proposition) < 0) is Proposition missing)
        {
            return new InputProblem($"This evaluator was not generated for '{missing}'.", remedy);
        }

        // An evaluator without vertex beliefs can still answer for the vertices, if it has a row for each one's pattern.
        bool answersVertices =
            evaluator.HasVertexBeliefs
            || query.VertexPatterns(shape.VertexCount).All(pattern => shape.RowOf(pattern) >= 0);
        return answersVertices
            ? null
            : new InputProblem("This evaluator was not generated for the interval of every vertex.", remedy);
    }

    public static void CheckVertexCount(int vertexCount, Engine engine, Query query, bool rational)
    {
        FormattableString useAuto = $"Use {SolverSettings.AutoEngine}.";
        (int Limit, FormattableString Remedy) most = engine switch
        {
            Engine.Classic => (MostVerticesForClassic, useAuto),
            Engine.Paper when rational => (MostVerticesForRationalPaper, useAuto),
            Engine.Paper => (MostVerticesForPaper, useAuto),
            _ when rational => (MostVerticesForRational, $"Leave out {SolverSettings.Rational}."),
            _ when query.AllPaths => (TableEngine.MaxVertices, $"Use {SolverSettings.Top} for the best paths."),
            _ => (MaxVertices, $"Split the evidence."),
        };
        if (vertexCount <= most.Limit)
        {
            return;
        }

        string mode = engine switch
        {
            _ when rational => " in exact fractions",
            Engine.Solver when query.AllPaths => " for all paths",
            _ => "",
        };
        string name = engine.ToString().ToLowerInvariant();
        string cause =
            $"The evidence has {vertexCount} vertices, but the {name} engine takes at most {most.Limit}{mode}.";
        throw new LimitExceededException(new InputProblem(cause, most.Remedy));
    }

    private static void CheckBestPathCount(int vertexCount, Query query)
    {
        int most = MostBestPathsOf(vertexCount);
        if (query.BestPathCount(vertexCount) > most)
        {
            throw new LimitExceededException(
                $"{query.Top} best paths are asked for, but with {vertexCount} vertices the limit is {most}."
            );
        }
    }
}
