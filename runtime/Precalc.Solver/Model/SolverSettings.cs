namespace Precalc.Solver.Model;

/// <summary>The settings that the solver's remedies name.</summary>
internal static class SolverSettings
{
    public static readonly SettingName AutoEngine = new("Engine.Auto");
    public static readonly SettingName SolverEngine = new("Engine.Solver");
    public static readonly SettingName Evaluator = new("SolverOptions.Evaluator");
    public static readonly SettingName Rational = new("SolverOptions.Rational");
    public static readonly SettingName AllPaths = new("Query.AllPaths");
    public static readonly SettingName Top = new("Query.Top");
    public static readonly SettingName MostPlausiblePath = new("Query.Top = 1 with RankBy.Plausibility");
    public static readonly SettingName Vertices = new("Query.Vertices");
}
