using Precalc.Generator.Requests;
using Precalc.IO;
using Precalc.Solver.Engines;

namespace Precalc.Cli.Terminal;

/// <summary>A library's advice names its own options. This table says the same in flags.</summary>
internal static class FlagAdvice
{
    /// <summary>No library phrase may be a part of another.</summary>
    public static readonly (string Library, string CommandLine)[] Phrases =
    [
        (FileAdvice.GiveDateOrder, "Give --date-order day-first, month-first or year-first."),
        (FileAdvice.GiveTimeUnit, "Give --time-numbers days, hours, minutes, seconds, milliseconds or clock."),
        (FileAdvice.CredibilityRange, "--credibility must be from 0 to 1."),
        (FileAdvice.SeparateObjects, "give their number with --objects"),
        (FileAdvice.GiveEncoding, "give --encoding"),
        .. Enum.GetValues<ColumnRole>().Select(role => (FileAdvice.NameColumn(role), $"name it with {FlagOf(role)}")),
        (FileAdvice.NameDegreeColumns, "name them with --lon-column and --lat-column"),
        (FileAdvice.TurnOffIdColumn, "give --id-column none"),
        (FileAdvice.TurnOffCredibilityColumn, "give --credibility-column none"),
        (FileAdvice.TurnOffErrorColumn, "give --error-column none"),
        (FileAdvice.LongerTimeMayNarrow, "a longer --time-limit may narrow"),
        (SolverAdvice.UseAutoEngine, "Use --engine auto."),
        (SolverAdvice.UseRationalEngine, "Use --exact with the engine solver, paper or classic."),
        (
            SolverAdvice.GiveEvaluator,
            "Make one with 'precalc generate' and pass it with --assembly, or use --engine solver."
        ),
        (SolverAdvice.AllPathsNeeded, "all paths, which --all and --top need"),
        (SolverAdvice.WithRational, "with --exact"),
        (SolverAdvice.LeaveOutRational, "Leave out --exact."),
        (SolverAdvice.WithAllPaths, "with --all"),
        (SolverAdvice.UseTop, "Use --top for the best paths."),
        (SolverAdvice.UseVertexBounds, "'precalc eval --vertices' gives bounds instead."),
        (GeneratorAdvice.AskForLess, "Use --conflict-only or --path."),
        (GeneratorAdvice.LeaveOutGradients, "Leave out --gradient."),
        (GeneratorAdvice.NarrowPattern, "A pattern is far shorter with more vertices in --through."),
        (
            GeneratorAdvice.FixLongSteps,
            "If the doubts on long steps are known to be 0 or 1, give them with --fix-from."
        ),
        (GeneratorAdvice.UseSolver, "'precalc eval --engine solver' needs no emitted code, and takes any size."),
    ];

    public static string FlagOf(ColumnRole role) =>
        role switch
        {
            ColumnRole.Latitude => "--lat-column",
            ColumnRole.Longitude => "--lon-column",
            ColumnRole.ArgosClass => "--class-column",
            ColumnRole.ErrorRadius => "--radius-column",
            _ => $"--{role.ToString().ToLowerInvariant()}-column",
        };

    public static string Reword(string message)
    {
        foreach ((string library, string commandLine) in Phrases)
        {
            message = message.Replace(library, commandLine, StringComparison.Ordinal);
        }

        return message;
    }
}
