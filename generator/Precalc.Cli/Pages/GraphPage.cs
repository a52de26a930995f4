using Precalc.Generator;
using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>The data of graph.html.</summary>
internal static class GraphPage
{
    private const int MostPaths = 50;
    private const int MostConflictEdges = 12;
    private const int MostVerticesForFormulas = 7;

    /// <summary>A longer graph is shown this many vertices at a time, so longer edges are never drawn.</summary>
    private const int Window = 30;

    /// <summary>For <c>eval</c>, whose own answer need not have the vertices or the conflict by edge.</summary>
    public static void Write(Report report, SolverOptions options, string input, TextWriter output, Streams streams)
    {
        var query = new Query { Vertices = true, IsOverview = true };
        Answer overview = Dempster.Solve(
            report.Evidence,
            query,
            options with
            {
                Engine = Engine.Solver,
                Rational = false,
            },
            streams.Cancellation
        );
        EffortOptions.WarnOfLimits(overview, streams);
        Write(report, report with { Answer = overview }, null, input, output);
    }

    public static void Write(Report report, Story story, string input, TextWriter output) =>
        Write(report, report, story, input, output);

    private static void Write(Report report, Report overview, Story? story, string input, TextWriter output)
    {
        (Evidence evidence, Answer answer) = (report.Evidence, report.Answer);
        int n = evidence.VertexCount;
        IEnumerable<Belief> ranked = report.Query.AllPaths
            ? Ranking.Sorted(answer.AllPaths, report.Query.By)
            : answer.Best;
        IEnumerable<(Belief Belief, string Rank)> paths = answer
            .Chosen.Select(belief => (belief, "•"))
            .Concat(
                ranked.Select(
                    (belief, rank) =>
                        (belief, $"{rank + 1}{(report.Query.AllPaths || rank < answer.ProvenRanks ? "" : "?")}")
                )
            );
        Page.Write(
            "graph",
            input,
            output: output,
            data: new
            {
                Summary = $"{n} {(n == 1 ? "vertex" : "vertices")}. The conflict is {Display.Conflict(answer)}.{(report.Normalized ? "" : " Values are unnormalised.")}"
                    + (report.Discount is null ? "" : $" The masses are discounted by {report.Discount}.")
                    + (answer.ProvenRanks < answer.Best.Count ? " Ranks with a ? are unproven." : ""),
                PathsTitle = report.BestTitle,
                Window,
                Vertices = overview.Answer.Vertices.Select(
                    (belief, index) =>
                        new
                        {
                            Name = Display.Name(index + 1, evidence),
                            P = evidence.Credibilities[index],
                            Interval = Interval(belief),
                        }
                ),
                Edges = evidence
                    .Edges.ToArray()
                    .Where(edge => edge.To - edge.From < Window)
                    .Select(edge => new[] { edge.From, edge.To, Math.Round(edge.Doubt, 4) }),
                Paths = paths
                    .Take(MostPaths)
                    .Select(entry => new
                    {
                        entry.Rank,
                        Name = Display.Spell(entry.Belief.Proposition, evidence),
                        IsPath = entry.Belief.Proposition is VertexPath,
                        Visits = entry.Belief.Proposition is PathPattern pattern
                            ? pattern.Through.ToArray()
                            : ((VertexPath)entry.Belief.Proposition).Vertices.ToArray(),
                        Interval = Interval(entry.Belief),
                        Formula = n <= MostVerticesForFormulas && entry.Belief.Proposition is VertexPath path
                            ? $"{Formula.Plausibility(n, path).Print()}\n\n{Formula.Support(n, path).Print()}"
                            : null,
                    }),
                Conflicts = Story
                    .ConflictRows(overview, MostConflictEdges)
                    .Select(row => new
                    {
                        Name = Story.Step(row.Edge, evidence),
                        row.Share,
                        Text = $"{Display.Number(row.Conflict)} ({Display.Percent(row.Share)})",
                    }),
                ConflictCount = overview.Answer.ConflictByEdge.Count,
                Story = story is null
                    ? null
                    : new
                    {
                        Paragraphs = new[] { $"{story.Subject} {story.Movers}", story.Tipping, story.Agreement },
                        Sensitivities = story.Strongest.Select(mass =>
                            (string[])[story.Describe(mass.Mass), .. story.Cells(mass)]
                        ),
                    },
            }
        );
    }

    private static object Interval(Belief belief) =>
        new
        {
            Low = Math.Round(belief.Support.Low, 4),
            High = Math.Round(belief.Plausibility.High, 4),
            Text = $"{Display.Number(belief.Support)} – {Display.Number(belief.Plausibility)}",
        };
}
