using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>Results of one kind. There may be none.</summary>
internal sealed record ReportSection(string Title, IEnumerable<Belief> Results)
{
    /// <summary>How many of them surely stand in their place.</summary>
    public int ProvenRanks { get; init; } = int.MaxValue;
}
