using System.Globalization;
using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>Numbers and paths as people read them.</summary>
internal static class Display
{
    private const double SmallestFixed = 5e-5;

    private const int BarWidth = 20;
    private const int LongestSpelledPath = 40;
    private const int MostSpelledSkips = 40;

    public static string BarScale => $"0{"1", BarWidth - 1}";

    /// <summary>Keeps a user's text from moving the cursor or breaking the line.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Number(double value) => Number(value, Math.Log(value));

    /// <summary>A bounded value shows its bounds if they differ in the digits printed, and is marked ≈ if not.</summary>
    public static string Number(Estimate value) =>
        value.IsExact ? Number(value.Value, value.Log)
        : Number(value.Low, value.LogLow) is var low && low == Number(value.High, value.LogHigh) ? $"≈{low}"
        : $"{Number(value.Low, value.LogLow, Math.Floor)}…{Number(value.High, value.LogHigh, Math.Ceiling)}";

    public static string Signed(double factor, Scaled unit) =>
        Scaled.From(Math.Abs(factor)) * unit is { IsZero: false } size
            ? (factor < 0 ? "-" : "+") + Number(size.ToDouble(), size.Log)
            : "0";

    public static string Percent(double share) => string.Create(CultureInfo.InvariantCulture, $"{100 * share:0}%");

    public static string Conflict(Answer answer) =>
        answer.Normalizer.High < SmallestFixed ? $"1 - {Number(answer.Normalizer)}" : Number(answer.Conflict);

    /// <summary>Solid up to the support, and shaded up to the plausibility.</summary>
    public static string Bar(Belief belief) =>
        new string('█', (int)Math.Round(belief.Support.Low * BarWidth))
            .PadRight((int)Math.Round(belief.Plausibility.High * BarWidth), '▒')
            .PadRight(BarWidth, '·');

    public static string Name(int vertex, Evidence evidence) =>
        evidence.Names is { } names ? Printable(names[vertex - 1]) : $"{vertex}";

    /// <summary>A long path is told by the vertices that it leaves out, if those are fewer.</summary>
    public static string Spell(Proposition proposition, Evidence evidence)
    {
        if (proposition is PathPattern pattern)
        {
            return $"{Clause("through", pattern.Through)} {Clause("avoiding", pattern.Avoiding)}".Trim();
        }

        int[] visited = ((VertexPath)proposition).Vertices.ToArray();
        int[] skipped =
            visited.Length <= LongestSpelledPath ? [] : [.. Enumerable.Range(1, evidence.VertexCount).Except(visited)];
        return visited.Length == 0 ? "none"
            : visited.Length <= LongestSpelledPath
                ? string.Join(" → ", visited.Select(vertex => Name(vertex, evidence)))
            : skipped.Length == 0 ? "every vertex"
            : skipped.Length < visited.Length ? Shortened("every vertex but", skipped)
            : Shortened("only", visited);

        string Clause(string word, ReadOnlySpan<int> vertices) =>
            vertices.IsEmpty
                ? ""
                : $"{word} {string.Join(", ", vertices.ToArray().Select(vertex => Name(vertex, evidence)))}";

        string Shortened(string word, int[] vertices) =>
            vertices.Length <= MostSpelledSkips
                ? Clause(word, vertices)
                : $"{Clause(word, vertices.AsSpan(0, MostSpelledSkips / 2))} and {vertices.Length - (MostSpelledSkips / 2)} more";
    }

    private static string Number(double value, double log, Func<double, double>? round = null)
    {
        round ??= Math.Round;
        if (value is >= SmallestFixed and < 1e6 || double.IsNegativeInfinity(log))
        {
            return (round(value * 1e4) / 1e4).ToString("0.0000", CultureInfo.InvariantCulture);
        }

        double exponent = Math.Floor(log / Math.Log(10));
        double digits = round(100 * Math.Exp(log - (exponent * Math.Log(10)))) / 100;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(digits < 10 ? digits : 1):0.00}e{(digits < 10 ? exponent : exponent + 1):0}"
        );
    }
}
