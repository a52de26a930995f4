using System.Text;
using Precalc.Solver;

namespace Precalc.Benchmarks;

/// <summary>Draws the time of the conflict against n for every engine, as docs/engines.svg.</summary>
internal static class Chart
{
    private const int LargestN = 36;

    public static void Write(string path)
    {
        int[] emitted = [3, 4, 6, 8, 10, 12, 14];
        Dictionary<int, Scenarios> scenarios = emitted.ToDictionary(n => n, n => new Scenarios(n));
        (string Name, string Colour, int[] Sizes, Func<int, Contestant> Contestant)[] lines =
        [
            ("classic", "#d55e00", [3, 4, 5, 6], n =>
                new Scenarios(n, 1).FormulaConflict("", masses => new ClassicAlgorithm<Real>(masses))
            ),
            ("paper", "#b07000", emitted[..^1], n =>
                scenarios[n].FormulaConflict("", masses => new PaperAlgorithm<Real>(masses))
            ),
            ("solver, exact", "#008060", [.. emitted, 18, 22, 26, 30, LargestN], Solver),
            ("decision diagram", "#666666", emitted, n => scenarios[n].DiagramConflict()),
            ("emitted, scalar", "#0072b2", emitted, n => scenarios[n].ScalarConflict()),
            ("emitted, batch", "#9c4f96", emitted, n => scenarios[n].BatchConflict()),
        ];
        var svg = new StringBuilder(
            """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 440" font-family="sans-serif" font-size="13"><rect width="720" height="440" fill="#fff"/>"""
        );
        foreach ((int index, string label) in ((string[])["1 ns", "1 µs", "1 ms", "1 s"]).Index())
        {
            double y = Y(Math.Pow(1000, index - 3));
            svg.AppendLine()
                .Append(
                    FormattableString.Invariant(
                        $"""<path d="M60 {y:F0}H700" stroke="#ddd"/><text x="52" y="{y + 4:F0}" text-anchor="end">{label}</text>"""
                    )
                );
        }

        svg.AppendJoin(
            "",
            Enumerable
                .Range(1, LargestN / 4)
                .Select(i => $"""<text x="{X(4 * i)}" y="410" text-anchor="middle">{4 * i}</text>""")
        );
        svg.Append(
            """<text x="380" y="432" text-anchor="middle">vertices</text><text x="60" y="18">Time for the conflict of one scenario</text>"""
        );
        foreach ((string name, string colour, int[] sizes, Func<int, Contestant> contestant) in lines)
        {
            (int X, int Y)[] points = [.. sizes.Select(n => (X(n), (int)Y(Seconds(contestant(n)))))];
            (int x, int y) = points[^1];
            svg.AppendLine()
                .Append(
                    FormattableString.Invariant(
                        $"""<polyline points="{string.Join(' ', points.Select(point => $"{point.X},{point.Y}"))}" fill="none" stroke="{colour}" stroke-width="2"/>"""
                    )
                );
            svg.Append(
                FormattableString.Invariant(
                    $"""<text x="{Math.Min(x + 4, 575)}" y="{y + (name.StartsWith("decision", StringComparison.Ordinal) ? 14 : 4)}" fill="{colour}">{name}</text>"""
                )
            );
        }

        File.WriteAllText(path, svg + "\n</svg>\n");
    }

    private static int X(int n) => 30 + (18 * n);

    private static double Y(double seconds) => 390 - (36 * (Math.Log10(seconds) + 9));

    private static Contestant Solver(int n)
    {
        Evidence evidence = Inputs.Random(n);
        return new("", 1, () => [], () => Dempster.Solve(evidence, null, new() { Tolerance = 0 }));
    }

    /// <summary>The best of the runs in 2 s, which is long enough for the JIT to finish.</summary>
    private static double Seconds(Contestant contestant)
    {
        double best = double.MaxValue;
        for (double spent = 0; spent < 2; )
        {
            double seconds = Timing.Once(contestant.Run);
            (best, spent) = (Math.Min(best, seconds), spent + seconds);
        }

        return best / contestant.Count;
    }
}
