using System.Globalization;
using System.Runtime.Intrinsics;
using Precalc.Benchmarks;

// Run from the top of the checkout as: Precalc.Benchmarks PART [FILTER]
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.WriteLine($"\n{args[0]}, {(Vector512.IsHardwareAccelerated ? "with" : "without")} AVX-512\n");
Action part = args[0] switch
{
    "contests" => () => Contests.Report(filter: args.ElementAtOrDefault(1) ?? ""),
    "solver" => SolverJobs.Report,
    "commands" => CommandJobs.Report,
    "chart" => () => Chart.Write("docs/engines.svg"),
    _ => throw new ArgumentException("The parts are contests, solver, commands and chart."),
};
part();
