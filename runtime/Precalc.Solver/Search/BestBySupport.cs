using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>The best paths by support: from the sweep if it gets through, and else from the search.</summary>
/// <remarks>
/// Asking for fewer paths never gives a worse first one. If the sweep fails for several paths, all that follows is what would be
/// done for one path, with less time, until the first rank is proven.
/// </remarks>
internal static class BestBySupport
{
    private const double ShareOfTimeForSweep = 0.8;

    public static BestPaths Run(DoubtGraph graph, PathBeliefs beliefs, int count, WorkBudget budget)
    {
        BestPaths found = TrySweep(graph, beliefs, count, budget) ?? Search(graph, beliefs, count, budget);
        return found.Paths.Count < count ? WithUnsupported(found, graph, count, budget) : found;
    }

    private static BestPaths? TrySweep(DoubtGraph graph, PathBeliefs beliefs, int count, WorkBudget budget) =>
        new SupportSweep(graph).TryBest(count, budget.Share(ShareOfTimeForSweep)) is List<ValuedPath> best
            ? new BestPaths([.. Ranking.Sorted(best, beliefs.Plausibility).Take(count)], Math.Min(count, best.Count))
            : null;

    private static BestPaths Search(DoubtGraph graph, PathBeliefs beliefs, int count, WorkBudget budget)
    {
        VertexPath? best =
            count > 1 && TrySweep(graph, beliefs, count: 1, budget)?.Paths is [var first] ? first.Path : null;
        VertexPath? guess = best ?? new SupportSweep(graph).TryGuess(budget);
        BestPaths found = new SupportSearch(graph, beliefs, count).Run(guess, budget);
        bool startsWithBest = best is not null && found.Paths[0].Path.Equals(best);
        return startsWithBest ? found with { ProvenRanks = Math.Max(1, found.ProvenRanks) } : found;
    }

    /// <summary>Fewer paths are found only if the rest have no support. Those come by their plausibility.</summary>
    private static BestPaths WithUnsupported(BestPaths found, DoubtGraph graph, int count, WorkBudget budget)
    {
        HashSet<VertexPath> listed = [.. found.Paths.Select(entry => entry.Path)];
        IEnumerable<ValuedPath> unsupported = PlausibilitySearch
            .Run(graph, count, budget)
            .Paths.Where(entry => !listed.Contains(entry.Path))
            .Select(entry => entry with { Value = Bounds.Zero });
        return found with
        {
            Paths = [.. found.Paths, .. unsupported.Take(count - found.Paths.Count)],
            Unexamined = found.Unexamined == 0 ? 0 : found.Unexamined + count - found.Paths.Count,
            ProvenRanks = found.ProvenRanks == found.Paths.Count ? count : found.ProvenRanks,
        };
    }
}
