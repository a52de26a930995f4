using Precalc.Cli.Output;
using Precalc.Generator;
using Precalc.Solver;
using Precalc.Solver.Search;

namespace Precalc.Cli.Pages;

/// <summary>
/// The page of <c>eval</c> and <c>explain</c>. Each object here becomes the JSON that graph.js draws.
/// </summary>
internal static class GraphPage
{
    private const int MaxPaths = 50;
    private const int MaxConflictEdges = 12;
    private const int MaxVerticesForFormulas = 7;
    private const int Decimals = 4;

    /// <summary>A longer graph is shown this many vertices at a time, so longer edges are never drawn.</summary>
    private const int Window = 30;

    /// <summary>What stands for the rank of a chosen path. The script knows it too.</summary>
    private const string Unranked = "•";

    /// <param name="report">What <c>eval</c> was asked.</param>
    /// <param name="overview">
    /// An answer with the vertices and the conflict by edge, which the report's need not have.
    /// </param>
    /// <param name="inputPath">The file of evidence.</param>
    /// <param name="output">Where the page goes.</param>
    public static void WriteReport(Report report, Answer overview, string inputPath, TextWriter output) =>
        Write([new Part(report, overview)], Summary(report), text: null, inputPath, output);

    /// <summary>With an overview for each object, numbered as the whole evidence.</summary>
    public static void WriteObjects(PartitionReport report, Answer[] overviews, string inputPath, TextWriter output)
    {
        string ofWhole = $"The metaconflict of {report.ObjectCount} is {report.Metaconflict} ({report.Proof}).";
        IEnumerable<string> ofEach = report.Reports.Select((own, index) => $"Object {index + 1}: {Summary(own)}");
        Part[] parts =
        [
            .. report.Reports.Select((own, index) => new Part(own, overviews[index]) { Object = index + 1 }),
        ];
        Write(parts, string.Join(' ', ofEach.Prepend(ofWhole)), text: null, inputPath, output);
    }

    public static void WriteExplanation(Report report, Explanation explanation, string inputPath, TextWriter output) =>
        Write(
            [new Part(report, Overview: report.Answer)],
            Summary(report),
            new ExplanationText(report, explanation),
            inputPath,
            output
        );

    private static void Write(Part[] parts, string summary, ExplanationText? text, string inputPath, TextWriter output)
    {
        Evidence evidence = parts[0].Report.Evidence;
        var data = new
        {
            Summary = summary,
            PathsTitle = parts[0].Report.BestTitle,
            Window,
            Vertices = from part in parts
            from belief in part.Overview.Vertices
            let vertex = ((PathPattern)belief.Proposition).Through[0]
            orderby vertex
            select VertexData(vertex, belief, part),
            Edges = evidence.Edges.ToArray().Where(edge => edge.To - edge.From < Window).Select(EdgeData),
            Paths = from part in parts
            from path in ListedPaths(part.Report).Take(MaxPaths)
            select PathData(path.Rank, path.Belief, part),
            Conflicts = from part in parts
            from edge in part.Overview.LargestConflicts(MaxConflictEdges)
            select ConflictData(edge, part),
            ConflictCount = parts.Sum(part => part.Overview.ConflictByEdge.Count),
            Story = text is null ? null : ExplanationData(text),
        };
        HtmlShell.Write("graph", inputPath, data, output);
    }

    private static string Summary(Report report)
    {
        List<string> sentences = [$"{report.GraphSize}.", $"The conflict is {NumberDisplay.Conflict(report.Answer)}."];
        if (!report.IsNormalized)
        {
            sentences.Add("Values are unnormalised.");
        }

        if (report.Discount is not null)
        {
            sentences.Add($"The masses are discounted by {report.Discount}.");
        }

        if (report.Answer.ProvenRanks < report.Answer.Best.Count)
        {
            sentences.Add("Ranks with a ? are unproven.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>
    /// The chosen paths, and then the best. The page has room for few, so the list of all paths is always ranked.
    /// </summary>
    private static IEnumerable<(string Rank, Belief Belief)> ListedPaths(Report report)
    {
        Answer answer = report.Answer;
        foreach (Belief belief in answer.Chosen)
        {
            yield return (Unranked, belief);
        }

        bool hasAllPaths = report.Query.AllPaths;
        IReadOnlyList<Belief> ranked = hasAllPaths ? Ranking.Sorted(answer.AllPaths, report.Query.By) : answer.Best;
        for (int rank = 1; rank <= ranked.Count; rank++)
        {
            bool isProven = hasAllPaths || rank <= answer.ProvenRanks;
            yield return (isProven ? $"{rank}" : $"{rank}?", ranked[rank - 1]);
        }
    }

    private static object VertexData(int vertex, Belief belief, Part part) =>
        new
        {
            part.Object,
            Name = PathDisplay.Vertex(vertex, part.Report.Evidence),
            P = part.Report.Evidence.Credibilities[vertex - 1],
            Interval = IntervalData(belief),
        };

    private static double[] EdgeData(Edge edge) => [edge.From, edge.To, Math.Round(edge.Doubt, Decimals)];

    private static object PathData(string rank, Belief belief, Part part)
    {
        Evidence evidence = part.Report.Evidence;
        var path = belief.Proposition as VertexPath;
        ReadOnlySpan<int> visits = path is null ? ((PathPattern)belief.Proposition).Through : path.Vertices;
        return new
        {
            part.Object,
            Rank = rank,
            Name = PathDisplay.Of(belief.Proposition, evidence),
            IsPath = path is not null,
            Visits = visits.ToArray(),
            Interval = IntervalData(belief),
            Formula = part.Object is null ? FormulasOf(path, evidence.VertexCount) : null,
        };
    }

    /// <summary>Null for a pattern, and for a graph whose formulas are too long to read.</summary>
    private static string? FormulasOf(VertexPath? path, int vertexCount)
    {
        if (path is null || vertexCount > MaxVerticesForFormulas)
        {
            return null;
        }

        var everyTerm = new FormulaOptions { Unrolled = true };
        string plausibility = Formula.Plausibility(vertexCount, path).PrintWith(everyTerm);
        string support = Formula.Support(vertexCount, path).PrintWith(everyTerm);
        return $"{plausibility}\n\n{support}";
    }

    private static object IntervalData(Belief belief) =>
        new
        {
            Low = Math.Round(belief.Support.Low, Decimals),
            High = Math.Round(belief.Plausibility.High, Decimals),
            Text = $"{NumberDisplay.Of(belief.Support)} – {NumberDisplay.Of(belief.Plausibility)}",
        };

    private static object ConflictData(EdgeConflict edge, Part part) =>
        new
        {
            part.Object,
            Name = PathDisplay.Step(edge.Edge, part.Report.Evidence),
            edge.Share,
            Text = $"{NumberDisplay.Of(edge.Conflict)} ({NumberDisplay.Percent(edge.Share)})",
        };

    private static object ExplanationData(ExplanationText text)
    {
        string[] paragraphs = [text.SubjectParagraph(), text.RivalParagraph(), text.AgreementParagraph()];
        return new { Paragraphs = paragraphs, Sensitivities = text.StrongestMasses().Select(TableRow) };

        string[] TableRow(Sensitivity mass) => [text.NameMass(mass.Mass), .. ExplanationText.NumbersOf(mass)];
    }

    /// <summary>The whole evidence, or one of several objects.</summary>
    private sealed record Part(Report Report, Answer Overview)
    {
        public int? Object { get; init; }
    }
}
