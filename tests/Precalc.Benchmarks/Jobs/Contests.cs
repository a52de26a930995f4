using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Precalc.Solver;

namespace Precalc.Benchmarks;

/// <summary>Emitted code against each rival, timed by BenchmarkDotNet through the public API with its checks.</summary>
public class Contests
{
    public static IEnumerable<Contestant> Contestants { get; private set; }

    [ParamsSource(nameof(Contestants))]
    public Contestant Contestant { get; set; }

    public static void Report(string filter)
    {
        (Contestant Ours, Contestant Rival)[] pairs =
        [
            .. Pairs().Where(pair => pair.Ours.Name.Contains(filter, StringComparison.Ordinal)),
        ];
        Array.ForEach(pairs, pair => pair.Ours.CheckAgainst(pair.Rival));
        Contestants =
        [
            .. pairs.SelectMany(pair => new[] { pair.Ours, pair.Rival }).DistinctBy(contestant => contestant.Name),
        ];

        // In this process, since a child project would run the generator again.
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithWarmupCount(6)
            .WithIterationCount(11);
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath("artifacts/benchmarks");
        Dictionary<string, double> times = BenchmarkRunner
            .Run<Contests>(config)
            .Reports.Select(report =>
                ((Contestant)report.BenchmarkCase.Parameters[nameof(Contestant)], report.ResultStatistics.Median)
            )
            .ToDictionary(result => result.Item1.Name, result => result.Median / result.Item1.Count);

        Console.WriteLine("| Job | ns a scenario | Against | ns | Ratio |\n|---|---|---|---|---|");
        foreach ((Contestant ours, Contestant rival) in pairs)
        {
            Console.WriteLine(
                $"| {ours} | {times[ours.Name]:N1} | {rival.Name.Split(", ", 3)[2]} | {times[rival.Name]:N1} | {times[rival.Name] / times[ours.Name]:N1}× |"
            );
        }
    }

    [Benchmark]
    public void Run() => Contestant.Run();

    private static IEnumerable<(Contestant Ours, Contestant Rival)> Pairs()
    {
        Scenarios six = new(6),
            eight = new(8),
            ten = new(10),
            large = new(10, 200_008),
            conflicting = new(10, lowestMass: 1 - 1e-12);
        foreach (Scenarios scenarios in new[] { six, ten, new(14) })
        {
            Contestant diagram = scenarios.DiagramConflict();
            yield return (scenarios.ScalarConflict(), diagram);
            yield return (scenarios.BatchConflict(), diagram);
        }

        yield return (
            six.ScalarTable(),
            six.FormulaTable("classic algorithm", masses => new ClassicAlgorithm<Real>(masses))
        );
        yield return (
            ten.ScalarTable(),
            ten.FormulaTable("the paper's algorithm", masses => new PaperAlgorithm<Real>(masses))
        );
        yield return (eight.ScalarTable(), eight.InterpretedTable());
        yield return (eight.BatchTable(), eight.ScalarTable());
        yield return (ten.BatchTable(), ten.ScalarTable());
        yield return (large.BatchConflict(onTwoThreads: true), large.BatchConflict());
        yield return (
            conflicting.ScalarTable(" at a conflict near 1") with
            {
                Results = () => [],
            },
            ten.ScalarTable() with
            {
                Results = () => [],
            }
        );
    }
}
