using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Workloads;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Paper;

namespace Precalc.Benchmarks.Jobs;

/// <summary>Emitted code against each rival, timed by BenchmarkDotNet through the public API with its checks.</summary>
public class Contests
{
    public static IEnumerable<Contestant> Contestants { get; private set; }

    [ParamsSource(nameof(Contestants))]
    public Contestant Contestant { get; set; }

    public static void Report(string filter) => Report(OfGraphs(), filter);

    public static void ReportWindows(string filter) => Report(OfWindows(), filter);

    [Benchmark]
    public void Run() => Contestant.Run();

    private static void Report(IEnumerable<Contest> all, string filter)
    {
        Contest[] contests = [.. all.Where(contest => contest.Ours.Name.Contains(filter, StringComparison.Ordinal))];
        foreach (Contest contest in contests.Where(contest => contest.HasSameInputs))
        {
            contest.Ours.CheckAgainst(contest.Rival);
        }

        Dictionary<string, double> nanoseconds = TimeEach(
            contests.SelectMany(contest => new[] { contest.Ours, contest.Rival })
        );
        Console.WriteLine("| Job | ns a scenario | Against | ns | Ratio |\n|---|---|---|---|---|");
        foreach ((Contestant ours, Contestant rival, _) in contests)
        {
            double ourTime = nanoseconds[ours.Name];
            double rivalTime = nanoseconds[rival.Name];
            Console.WriteLine($"| {ours} | {ourTime:N1} | {rival.Way} | {rivalTime:N1} | {rivalTime / ourTime:N2}× |");
        }
    }

    /// <summary>The median nanoseconds for one scenario, by the contestant's name.</summary>
    private static Dictionary<string, double> TimeEach(IEnumerable<Contestant> contestants)
    {
        Contestants = [.. contestants.DistinctBy(contestant => contestant.Name)];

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
        Dictionary<string, double> nanoseconds = [];
        foreach (BenchmarkReport report in BenchmarkRunner.Run<Contests>(config).Reports)
        {
            var contestant = (Contestant)report.BenchmarkCase.Parameters[nameof(Contestant)];
            nanoseconds[contestant.Name] = report.ResultStatistics.Median / contestant.ScenarioCount;
        }

        return nanoseconds;
    }

    private static IEnumerable<Contest> OfGraphs() => [.. AgainstHandWrittenLoops(), .. AgainstOthers()];

    private static IEnumerable<Contest> OfWindows()
    {
        foreach (int width in new[] { 3, 4, 5, 8, 12 })
        {
            var window = new WindowWays(width);
            yield return new(window.LogNormalizer(), window.LogNormalizerByHand());
            yield return new(window.Beliefs(), window.BeliefsByHand());
            yield return new(window.Append(), window.LogNormalizerByHand());
            yield return new(window.MostPlausiblePath(), window.LogNormalizer(), HasSameInputs: false);
        }

        foreach (int width in new[] { 8, 12, 16 })
        {
            var window = new WindowWays(width, count: 1_000);
            yield return new(window.LogNormalizer(), window.Peak(ofBeliefs: false), HasSameInputs: false);
            yield return new(window.Beliefs(), window.Peak(ofBeliefs: true), HasSameInputs: false);
        }

        (WindowWays longer, WindowWays shorter) = (new(width: 8, count: 1_000_000), new(width: 8, count: 100_000));
        yield return new(longer.LogNormalizer(), shorter.LogNormalizer(), HasSameInputs: false);
        yield return new(longer.Beliefs(), shorter.Beliefs(), HasSameInputs: false);
    }

    private static IEnumerable<Contest> AgainstHandWrittenLoops()
    {
        foreach (int n in new[] { 8, 10, 12, 14, 16, 20, 24, 28 })
        {
            var conflict = new ConflictWays(Scenarios.Draw(n, n <= 20 ? Scenarios.UsualCount : 1, allPaths: false));
            yield return new(conflict.Scalar(), conflict.HandWritten());
            yield return n <= 20
                ? new(conflict.Batch(), conflict.Scalar())
                : new(conflict.Scalar(), conflict.Peak(), HasSameInputs: false);
        }

        foreach (int n in new[] { 8, 10, 12, 16, 20 })
        {
            var table = new TableWays(Scenarios.Draw(n, n <= 12 ? Scenarios.UsualCount : 8));
            yield return new(table.Scalar(), table.HandWritten());
            yield return new(table.Batch(), table.Scalar());
        }
    }

    private static IEnumerable<Contest> AgainstOthers()
    {
        foreach (int n in new[] { 6, 10, 14 })
        {
            var conflict = new ConflictWays(Scenarios.Draw(n, allPaths: false));
            Contestant diagram = conflict.Diagram();
            yield return new(conflict.Scalar(), diagram);
            yield return new(conflict.Batch(), diagram);
        }

        foreach (int n in new[] { 12, 16, 24 })
        {
            var scenarios = Scenarios.Draw(n, count: 8, allPaths: false);
            yield return new(
                new GradientWays(scenarios.WithGradient()).Scalar(),
                new ConflictWays(scenarios).Scalar(),
                HasSameInputs: false
            );
        }

        foreach (int n in new[] { 12, 14, 16, 20, 24 })
        {
            Scenarios scenarios = Scenarios.Draw(n, n <= 20 ? Scenarios.UsualCount : 8, allPaths: false).WithVertices();
            yield return new(
                new VertexWays(scenarios).Scalar(),
                new ConflictWays(scenarios).Scalar(),
                HasSameInputs: false
            );
        }

        foreach (int n in new[] { 8, 16 })
        {
            var table = new TableWays(Scenarios.Draw(n, n <= 12 ? Scenarios.UsualCount : 8));
            yield return new(table.BestPaths(count: 10), table.Scalar(), HasSameInputs: false);
        }

        var six = new TableWays(Scenarios.Draw(6));
        var eight = new TableWays(Scenarios.Draw(8));
        var ten = new TableWays(Scenarios.Draw(10));
        yield return new(six.Scalar(), six.Algorithm("classic algorithm", ClassicAlgorithm.Combine));
        yield return new(
            ten.Scalar(),
            ten.Algorithm("the paper's algorithm", masses => new PaperAlgorithm<Real>(masses))
        );
        yield return new(eight.Scalar(), eight.Interpreted());

        var large = new ConflictWays(Scenarios.Draw(10, count: 200_008));
        yield return new(large.LargeBatchOnTwoThreads(), large.LargeBatch());

        var conflicting = new TableWays(Scenarios.Draw(10, lowestMass: 1 - 1e-12));
        yield return new(conflicting.Scalar("emitted scalar at a conflict near 1"), ten.Scalar(), HasSameInputs: false);
    }

    private sealed record Contest(Contestant Ours, Contestant Rival, bool HasSameInputs = true);
}
