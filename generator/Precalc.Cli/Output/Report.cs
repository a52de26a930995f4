using Precalc.Solver;

namespace Precalc.Cli;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>What <c>eval</c> prints. The first <paramref name="ChosenCount"/> results were asked for by name.</summary>
internal sealed record Report(Evidence Evidence, Answer Answer, bool Normalized, List<PathResult> Results, int ChosenCount, RankBy? RankedBy)
{
    public string EngineName => Answer.Engine.ToString().ToLowerInvariant();

    public bool IsExact => Answer.Conflict.Exact is not null;
}
