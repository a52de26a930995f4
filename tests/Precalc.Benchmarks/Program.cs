using System.Globalization;
using System.Runtime.Intrinsics;
using Precalc.Benchmarks.Jobs;

// Run from the top of the checkout as: Precalc.Benchmarks PART [FILTER]
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string part = args[0];
Console.WriteLine($"\n{part}, {(Vector512.IsHardwareAccelerated ? "with" : "without")} AVX-512\n");
switch (part)
{
    case "contests":
        Contests.Report(filter: args.ElementAtOrDefault(1) ?? "");
        break;
    case "windows":
        Contests.ReportWindows(filter: args.ElementAtOrDefault(1) ?? "");
        break;
    case "verdicts":
        WindowVerdicts.Report(paths: args[1..]);
        break;
    case "scores":
        TrackScores.Report(maxSpeed: args[1], paths: args[2..]);
        break;
    case "solver":
        SolverJobs.Report();
        break;
    case "search":
        SearchJobs.Report();
        break;
    case "limits":
        LimitJobs.Report();
        break;
    case "commands":
        CommandJobs.Report();
        break;
    case "build":
        BuildJobs.Report();
        break;
    case "chart":
        Chart.Write("docs/engines.svg");
        break;
    default:
        throw new ArgumentException(
            "The parts are contests, windows, verdicts, scores, solver, search, limits, commands, build and chart."
        );
}
