using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Sweeping;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>The paths of most support in one sweep, where few vertices have doubts across each place.</summary>
/// <remarks>
/// For the start of a path, a <i>rival</i> is a reached vertex other than its last: a route from there to a later vertex of
/// the path would make a second consistent path. Each start has a weight for each set of rivals, and the support of a whole
/// path is its last weight of the empty set. <see cref="FrontStep"/> takes all starts past a vertex, and
/// <see cref="FrontPruning"/> drops those that cannot be among the best. Few are left, however long the graph.
/// </remarks>
internal sealed class SupportSweep(DoubtGraph graph)
{
    /// <summary>A window of 12 has about so many sets for one last vertex. With more, the search is the better hope.</summary>
    private const int MostSetsOfGroup = 1 << 13;

    /// <summary>With these two limits, the two fronts take about 200 MB.</summary>
    private const int MostWeights = 1 << 22,
        MostTargets = 1 << 19;

    /// <summary>A graph with doubts on more of its pairs is too dense for the sweep, or so small that the search is quicker.</summary>
    private const double MostShareOfPairs = 0.75;

    /// <summary>The time of the sweep grows with the square of the number of paths.</summary>
    private const int MostRanks = 1000;

    private const int VerticesBetweenReports = 1024;

    /// <summary>Every path with any support that is among the best, and some more. Null past a limit of size or of time.</summary>
    /// <param name="ranks">How many of the best are wanted.</param>
    /// <param name="budget">The time.</param>
    public List<ValuedPath>? TryBest(int ranks, WorkBudget budget) =>
        ranks <= MostRanks ? Run(ranks, mostInGroup: int.MaxValue, budget) : null;

    /// <summary>A good path, far sooner, from only the heaviest start for each last vertex. Null if even that fails.</summary>
    public VertexPath? TryGuess(WorkBudget budget) =>
        Run(ranks: 1, mostInGroup: 1, budget) is [var best, ..] ? best.Path : null;

    private List<ValuedPath>? Run(int ranks, int mostInGroup, WorkBudget budget)
    {
        if (graph.EdgeCount > MostShareOfPairs * graph.VertexCount * graph.VertexCount / 2)
        {
            return null;
        }

        (Front front, Front spare) = (Front.First(), new Front());
        var step = new FrontStep(graph);
        var pruning = new FrontPruning(ranks, mostInGroup);
        double roundings = 2.0 * graph.EdgeCount;
        for (int vertex = 1; vertex <= graph.VertexCount; vertex++)
        {
            long weights = step.Plan(front, vertex, spare);
            bool hasTooManySets = spare.Groups.Exists(group => group.Width > MostSetsOfGroup);
            if (hasTooManySets || spare.Sets.TargetCount > MostTargets || weights > MostWeights)
            {
                return null;
            }

            step.Run(front, spare);
            (front, spare) = (spare, front);
            if (!pruning.TryPrune(front, budget))
            {
                return null;
            }

            // A weight gains a few factors, and may be a sum over all sets.
            roundings += 4 + spare.Columns.Count;
            if (vertex % VerticesBetweenReports == 0)
            {
                budget.Report($"Best paths: vertex {vertex} of {graph.VertexCount}");
            }
        }

        return Finish(front, ranks, roundings);
    }

    /// <summary>Only those that can be among the best are written out, since each is as long as the graph.</summary>
    private static List<ValuedPath> Finish(Front front, int ranks, double roundings)
    {
        (Start Start, int Last, WideDouble Support)[] ended =
        [
            .. front
                .Starts.Select(start =>
                    (
                        Start: start,
                        front.Groups[start.Group].Last,
                        Support: front.WeightsOf(start)[Front.ColumnOfEmptySet]
                    )
                )
                .Where(path => path.Last > 0 && !path.Support.IsZero)
                .OrderBy(path => path.Support, Comparer<WideDouble>.Create(Ranking.HighestFirst)),
        ];
        WideDouble least = ended.Length < ranks ? WideDouble.Zero : Ranking.LowestTiedWith(ended[ranks - 1].Support);
        return
        [
            .. ended
                .TakeWhile(path => !(path.Support < least))
                .Select(path => new ValuedPath(
                    new Trail(path.Last, path.Start.Trail).ToPath(),
                    Bounds.From(path.Support) with
                    {
                        Roundings = roundings,
                    }
                )),
        ];
    }
}
