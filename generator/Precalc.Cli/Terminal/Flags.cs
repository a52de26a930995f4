using Precalc.Generator.Requests;
using Precalc.IO;
using Precalc.IO.Columns;
using Precalc.Solver.Model;

namespace Precalc.Cli.Terminal;

/// <summary>What the command line calls each setting that a library names in a remedy.</summary>
internal static class Flags
{
    private static readonly Dictionary<SettingName, string> BySetting = new(Roles.Options.Select(ForColumn))
    {
        [FileSettings.DateOrder] = "--date-order day-first, month-first or year-first",
        [FileSettings.TimeUnit] = "--time-numbers days, hours, minutes, seconds, milliseconds or clock",
        [FileSettings.Credibility] = "--credibility",
        [FileSettings.Encoding] = "--encoding",
        [FileSettings.Objects] = "--objects",
        [FileSettings.TimeLimit] = "--time-limit",
        [SolverSettings.AutoEngine] = "--engine auto",
        [SolverSettings.SolverEngine] = "--engine solver",
        [SolverSettings.Evaluator] = "--assembly",
        [SolverSettings.Rational] = "--exact",
        [SolverSettings.AllPaths] = "--all",
        [SolverSettings.Top] = "--top",
        [SolverSettings.MostPlausiblePath] = "--top 1 --by plausibility",
        [SolverSettings.Vertices] = "--vertices",
        [GeneratorSettings.ConflictOnly] = "--conflict-only",
        [GeneratorSettings.Paths] = "--path",
        [GeneratorSettings.Through] = "--through",
        [GeneratorSettings.Gradient] = "--gradient",
        [GeneratorSettings.VertexBeliefs] = "--vertices",
        [GeneratorSettings.FixedMasses] = "--fix-from",
        [GeneratorSettings.Window] = "--window",
        [GeneratorSettings.Solver] = "'precalc eval --engine solver'",
    };

    public static string Of(SettingName setting) => BySetting.GetValueOrDefault(setting, setting.Name);

    public static string Of(ColumnOption option) => $"--{option.Word}-column";

    private static KeyValuePair<SettingName, string> ForColumn(ColumnOption option) => new(option.Setting, Of(option));
}
