using Precalc.Solver;
using Precalc.Solver.Search;

namespace Precalc.Cli.Output;

/// <summary>An answer with what led to it: all that the formats of <c>eval</c> print.</summary>
internal sealed record Report(Evidence Evidence, Query Query, Answer Answer)
{
    public bool IsNormalized { get; init; } = true;

    /// <summary>Whether the list of all paths is ranked, and not in the order of their table.</summary>
    public bool RanksAllPaths { get; init; }

    /// <summary>The rates as they were given, or null.</summary>
    public string? Discount { get; init; }

    /// <summary>The vertices of the object that this report is about, or null if it is about the whole evidence.</summary>
    public IReadOnlyList<int>? Vertices { get; init; }

    public int VertexCount => Vertices?.Count ?? Evidence.VertexCount;

    public string EngineName => Answer.Engine.ToString().ToLowerInvariant();

    /// <summary>"support" or "plausibility".</summary>
    public string RankedBy => Query.By.ToString().ToLowerInvariant();

    public string BestTitle => $"Best paths by {RankedBy}";

    /// <summary>Such as "5 vertices".</summary>
    public string GraphSize => VertexCount == 1 ? "1 vertex" : $"{VertexCount} vertices";

    /// <summary>
    /// The results under their titles. All paths are computed as they are read, unless they must be ranked.
    /// </summary>
    public ReportSection[] Sections() =>
        [
            new("Chosen paths", Answer.Chosen),
            new(BestTitle, Answer.Best) { ProvenRanks = Answer.ProvenRanks },
            AllPathsSection(),
            new("Vertices", Answer.Vertices),
        ];

    /// <summary>The results of all sections, without their titles.</summary>
    public IEnumerable<Belief> Results() => Sections().SelectMany(section => section.Results);

    private ReportSection AllPathsSection()
    {
        if (RanksAllPaths)
        {
            return new ReportSection(BestTitle, Ranking.Sorted(Answer.AllPaths, Query.By));
        }

        return new ReportSection("All paths", Answer.AllPaths);
    }
}
