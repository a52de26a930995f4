using System.Globalization;
using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>An explanation in words, for the terminal and for the page.</summary>
internal sealed class Story(Explanation explanation, Report report)
{
    public const int TableRows = 6;

    private const int VerticesNamed = 20;

    public Explanation Explanation { get; } = explanation;

    public Report Report { get; } = report;

    public string Subject =>
        Explanation.SubjectIsBest
            ? $"The best path by {By}{(Report.Answer.ProvenRanks == 0 ? " that was found" : "")} is {Spell(Explanation.Subject)}. {Values(Explanation.Subject)}"
            : $"The path asked about is {Spell(Explanation.Subject)}, which is not the best by {By}. {Values(Explanation.Subject)}";

    /// <summary>The masses that move the support most, and those that move the plausibility most, in turns.</summary>
    public Sensitivity[] Strongest =>
        field ??= [
            .. Ranked(mass => mass.Support)
                .Select((mass, rank) => (mass, rank))
                .Concat(Ranked(mass => mass.Plausibility).Select((mass, rank) => (mass, rank)))
                .OrderBy(entry => entry.rank)
                .Select(entry => entry.mass)
                .Distinct()
                .Take(TableRows),
        ];

    public string Movers =>
        $"{Mover("support", mass => mass.Support)} {Mover("plausibility", mass => mass.Plausibility)}";

    public string Conflict =>
        Report.Answer.ConflictByEdge.Count == 0
            ? "There is no conflict."
            : $"The conflict arises between two reports that both hold and cannot be joined, most of all at {Step(ConflictRows(Report, 1)[0].Edge, Report.Evidence)}.";

    public string Tipping
    {
        get
        {
            string rival =
                $"The {(Explanation.SubjectIsBest ? "runner-up" : "best path")} is {Spell(Explanation.Rival)}. {Values(Explanation.Rival)}";
            return Explanation.Tipping is { } point
                ? string.Create(
                    CultureInfo.InvariantCulture,
                    $"{rival} The smallest change that reverses the two is to move {Describe(point.Mass)} from {point.From:G4} to just past {point.To:G4}."
                )
                : $"{rival} No change of a single mass reverses the two.";
        }
    }

    public string Agreement =>
        Explanation.BestStandsOut
            ? "The best path stands out: its support is above the plausibility of every other."
            : "No path stands out, since another is at least as plausible as the best is supported. "
                + (
                    (List([.. Explanation.AgreedVisited]), List([.. Explanation.AgreedAvoided])) switch
                    {
                        ("", "") => "Nor does the evidence agree on any single vertex.",
                        (var visited, "") =>
                            $"The evidence does agree, with a support above 0.5 for each, that the path visits {visited}.",
                        ("", var avoided) =>
                            $"The evidence does agree, with a support above 0.5 for each, that the path avoids {avoided}.",
                        var (visited, avoided) =>
                            $"The evidence does agree, with a support above 0.5 for each, that the path visits {visited}, and that it avoids {avoided}.",
                    }
                );

    private string By => Report.Query.By.ToString().ToLowerInvariant();

    /// <summary>The edges with the most conflict, each with its share of all.</summary>
    public static (MassId Edge, Estimate Conflict, double Share)[] ConflictRows(Report report, int count) =>
        [
            .. report
                .Answer.ConflictByEdge.OrderByDescending(term => term.Conflict.Log)
                .Take(count)
                .Select(term =>
                    (
                        term.Edge,
                        term.Conflict,
                        Math.Min(1, term.Conflict.Bounds.Middle.Over(report.Answer.Conflict.Bounds.Middle))
                    )
                ),
        ];

    public static string Step(MassId edge, Evidence evidence) =>
        $"{Display.Name(edge.From, evidence)} → {Display.Name(edge.To, evidence)}";

    /// <summary>The value of a mass, and the three derivatives by it.</summary>
    public string[] Cells(Sensitivity mass) =>
        [
            mass.Value.ToString("G4", CultureInfo.InvariantCulture),
            Display.Signed(mass.Support, Explanation.SupportUnit),
            Display.Signed(mass.Plausibility, Explanation.PlausibilityUnit),
            Display.Signed(mass.Conflict, Scaled.One),
        ];

    public string Describe(MassId mass) =>
        mass.IsDoubt
            ? $"the doubt on {Step(mass, Report.Evidence)} ({mass})"
            : $"the credibility of {(Report.Evidence.Names is null ? "vertex " : "")}{Display.Name(mass.From, Report.Evidence)} ({mass})";

    private static string Values(Belief belief) =>
        $"Its support is {Display.Number(belief.Support)}, and its plausibility {Display.Number(belief.Plausibility)}.";

    private IEnumerable<Sensitivity> Ranked(Func<Sensitivity, double> slope) =>
        Explanation
            .Sensitivities.Where(mass => slope(mass) != 0)
            .OrderByDescending(mass => Math.Abs(slope(mass)))
            .Take(TableRows);

    private string Mover(string value, Func<Sensitivity, double> slope) =>
        Ranked(slope).FirstOrDefault() is { } mass
            ? $"Its {value} moves most with {Describe(mass.Mass)}, and {(slope(mass) > 0 ? "rises" : "falls")} as that grows."
            : $"No single mass moves its {value}.";

    private string Spell(Belief belief) =>
        belief.Proposition is VertexPath { Vertices.IsEmpty: true }
            ? "the empty path"
            : Display.Spell(belief.Proposition, Report.Evidence);

    private string List(int[] vertices) =>
        string.Join(", ", vertices.Take(VerticesNamed).Select(vertex => Display.Name(vertex, Report.Evidence)))
        + (vertices.Length > VerticesNamed ? $" and {vertices.Length - VerticesNamed} more" : "");
}
