namespace Precalc.Solver.Engines;

/// <summary>
/// The words of the solver's messages that name a setting. They speak of the library's own, and the command line puts
/// its options in their place.
/// </summary>
internal static class SolverAdvice
{
    public const string UseAutoEngine = "Use Engine.Auto.";
    public const string UseRationalEngine = "Set Rational only with Engine.Solver, Engine.Paper or Engine.Classic.";

    public const string GiveEvaluator = "Set SolverOptions.Evaluator, or use Engine.Solver.";
    public const string AllPathsNeeded = "all paths, which Query.AllPaths and Query.Top need";
    public const string WithRational = "with SolverOptions.Rational";
    public const string LeaveOutRational = "Compute in doubles instead.";
    public const string WithAllPaths = "with Query.AllPaths";
    public const string UseTop = "Use Query.Top for the best paths.";
    public const string UseVertexBounds = "Query.Vertices gives bounds instead.";
}
