using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Workloads;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Solver.Paper;

namespace Precalc.Benchmarks.Jobs;

/// <summary>Draws the time of the conflict against n for every engine, as docs/engines.svg.</summary>
internal static class Chart
{
    private const int LargestN = 36;

    /// <summary>Long enough for the JIT to finish.</summary>
    private const double SecondsPerPoint = 2;

    /// <summary>A label that started further right would be cut off.</summary>
    private const int LastLabelX = 575;

    private static readonly (double Seconds, string Label)[] GridLines =
    [
        (1e-9, "1 ns"),
        (1e-6, "1 µs"),
        (1e-3, "1 ms"),
        (1, "1 s"),
    ];

    public static void Write(string path)
    {
        string[] elements =
        [
            """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 440" font-family="sans-serif" font-size="13">""",
            """<rect width="720" height="440" fill="#fff"/>""",
            """<text x="60" y="18">Time for the conflict of one scenario</text>""",
            """<text x="380" y="432" text-anchor="middle">vertices</text>""",
            .. GridLines.Select(line => GridLine(Y(line.Seconds), line.Label)),
            .. Enumerable.Range(1, LargestN / 4).Select(step => Tick(4 * step)),
            .. AllSeries().Select(Draw),
            "</svg>",
        ];
        File.WriteAllText(path, string.Join('\n', elements) + "\n");
    }

    private static Series[] AllSeries()
    {
        int[] emitted = [3, 4, 6, 8, 10, 12, 14];
        Dictionary<int, ConflictWays> ways = emitted.ToDictionary(
            n => n,
            n => new ConflictWays(Scenarios.Draw(n, allPaths: false))
        );
        int[] large = [18, 22, 26, 30, LargestN];
        return
        [
            new("classic", "#d55e00", [3, 4, 5, 6], n =>
                new ConflictWays(Scenarios.Draw(n, count: 1)).Algorithm("classic", ClassicAlgorithm.Combine)
            ),
            new("paper", "#b07000", emitted[..^1], n =>
                ways[n].Algorithm("paper", masses => new PaperAlgorithm<Real>(masses))
            ),
            new("solver, exact", "#008060", [.. emitted, .. large], ExactSolver),
            new("diagram", "#666666", emitted, n => ways[n].Diagram()) { LabelDrop = 14 },
            new("emitted, scalar", "#0072b2", [.. emitted, .. large], n =>
                (ways.GetValueOrDefault(n) ?? new ConflictWays(Scenarios.Draw(n, count: 1, allPaths: false))).Scalar()
            )
            {
                LabelDrop = 85,
            },
            new("emitted, batch", "#9c4f96", emitted, n => ways[n].Batch()),
        ];
    }

    private static Contestant ExactSolver(int n)
    {
        Evidence evidence = Inputs.Random(n);
        return new Contestant(
            $"Conflict, n = {n}",
            "solver",
            ScenarioCount: 1,
            () => Dempster.Solve(evidence, options: new() { Tolerance = 0 }),
            Results: () => []
        );
    }

    private static int X(int n) => 30 + (18 * n);

    private static int Y(double seconds) => (int)Math.Round(390 - (36 * (Math.Log10(seconds) + 9)));

    private static string GridLine(int y, string label) =>
        $"""<path d="M60 {y}H700" stroke="#ddd"/><text x="52" y="{y + 4}" text-anchor="end">{label}</text>""";

    private static string Tick(int n) => $"""<text x="{X(n)}" y="410" text-anchor="middle">{n}</text>""";

    private static string Draw(Series series)
    {
        (int X, int Y)[] points = [.. series.Sizes.Select(n => (X(n), Y(BestSeconds(series.ContestantFor(n)))))];
        string coordinates = string.Join(' ', points.Select(point => $"{point.X},{point.Y}"));
        int labelX = Math.Min(points[^1].X + 4, LastLabelX);
        int labelY = points[^1].Y + series.LabelDrop;
        return $"""
            <polyline points="{coordinates}" fill="none" stroke="{series.Colour}" stroke-width="2"/>
            <text x="{labelX}" y="{labelY}" fill="{series.Colour}">{series.Name}</text>
            """;
    }

    private static double BestSeconds(Contestant contestant)
    {
        double best = double.MaxValue;
        double spent = 0;
        while (spent < SecondsPerPoint)
        {
            double seconds = Timing.Once(contestant.Run);
            best = Math.Min(best, seconds);
            spent += seconds;
        }

        return best / contestant.ScenarioCount;
    }

    private sealed record Series(string Name, string Colour, int[] Sizes, Func<int, Contestant> ContestantFor)
    {
        /// <summary>How far below its last point the label's baseline is.</summary>
        public int LabelDrop { get; init; } = 4;
    }
}
