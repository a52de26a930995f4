using System.Globalization;
using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>The table for people. Each bar is solid up to the support, and shaded up to the plausibility.</summary>
internal static class TableWriter
{
    private const int BarWidth = 20;
    private const double SmallestFixed = 5e-5;

    public static void Write(Report report, TextWriter output)
    {
        Answer answer = report.Answer;
        int n = report.Evidence.VertexCount;
        string conflict = answer.Normalizer.Value < SmallestFixed ? $"1 - {Number(answer.Normalizer.Value)}" : Number(answer.Conflict.Value);
        output.WriteLine($"Conflict {conflict}  ({n} {(n == 1 ? "vertex" : "vertices")}, {report.EngineName} engine{(report.Normalized ? "" : ", unnormalized")})");
        WriteExact("conflict", answer.Conflict);
        WriteSection("Chosen paths", report.Results[..report.ChosenCount]);
        WriteSection(report.RankedBy is RankBy by ? $"Best paths by {by.ToString().ToLowerInvariant()}" : "All paths", report.Results[report.ChosenCount..]);

        void WriteSection(string title, List<PathResult> results)
        {
            if (results.Count > 0)
            {
                output.WriteLine();
                output.WriteLine($"{"Support",9}  {"Plausibility",12}  0{"1",BarWidth - 1}  {title}");
            }

            foreach (PathResult result in results)
            {
                output.WriteLine($"{Number(result.Support.Value),9}  {Number(result.Plausibility.Value),12}  {Bar(result)}  {Spell(result.Path, report.Evidence.Names)}");
                WriteExact("support", result.Support);
                WriteExact("plausibility", result.Plausibility);
            }
        }

        void WriteExact(string name, Quantity quantity)
        {
            if (quantity.Exact is not null)
            {
                output.WriteLine($"    {name} = {quantity.Exact}");
            }
        }
    }

    /// <summary>Keeps a user's text from moving the cursor or breaking the line.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static string Number(double value) => value.ToString(value is 0 or >= SmallestFixed ? "0.0000" : "0.00e0", CultureInfo.InvariantCulture);

    private static string Bar(PathResult result)
    {
        int solid = (int)Math.Round(result.Support.Value * BarWidth);
        int shaded = (int)Math.Round(result.Plausibility.Value * BarWidth);
        return new string('█', solid).PadRight(shaded, '▒').PadRight(BarWidth, '·');
    }

    private static string Spell(VertexPath path, IReadOnlyList<string>? names) => path.Vertices.IsEmpty
        ? "none"
        : string.Join(" → ", path.Vertices.ToArray().Select(vertex => names is null ? $"{vertex}" : Printable(names[vertex - 1])));
}
