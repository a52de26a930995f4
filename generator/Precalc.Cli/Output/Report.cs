using Precalc.Solver;

namespace Precalc.Cli;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>What <c>eval</c> prints.</summary>
internal sealed record Report(Evidence Evidence, Query Query, Answer Answer, bool Normalized, bool RanksAll = false)
{
    /// <summary>The rates as they were given, or null.</summary>
    public string? Discount { get; init; }

    public string EngineName => Answer.Engine.ToString().ToLowerInvariant();

    public bool HasFractions => Answer.Conflict.Fraction is not null;

    public string BestTitle => $"Best paths by {Query.By.ToString().ToLowerInvariant()}";

    /// <summary>The results under their titles. All paths are computed as they are read, unless they must be ranked.</summary>
    public (string Title, IEnumerable<Belief> Results)[] Sections() =>
        [
            ("Chosen paths", Answer.Chosen),
            (BestTitle, Query.AllPaths && RanksAll ? Ranking.Sorted(Answer.AllPaths, Query.By) : Answer.Best),
            ("All paths", RanksAll ? [] : Answer.AllPaths),
            ("Vertices", Answer.Vertices),
        ];
}
