using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>The values of every vertex of a long graph, in the memory of a short one.</summary>
/// <remarks>
/// The graph is cut into cores, and a stretch is a core with all edges that touch or span it. To a stretch, all that comes
/// before it is one number for each of its first vertices: the probability that the vertex is reached, if it is the first
/// there to fire. The stretch before has that in its chain. A pass from the back gives the same for what comes after.
/// Nothing is neglected, so the bounds hold as those of the whole graph would.
/// </remarks>
internal sealed class StretchedVertices(DoubtGraph graph, double floor, int coreLength)
{
    /// <summary>Widths at the edge of a stretch carry over to the next, so they get a part of what is allowed.</summary>
    private const double ShareOfWidth = 0.25;

    private const double ShareOfTimeForExits = 0.3;

    /// <summary>Most stretches need far less time than their share, so a hard one may take this much of what is left.</summary>
    private const double SmallestShareOfTime = 0.1;

    /// <summary>The results for vertex 1, 2 and so on.</summary>
    public IEnumerable<BeliefBounds> Compute(WorkBudget budget)
    {
        List<Stretch> stretches = Stretches();
        Bounds[]?[] exits = Exits(stretches, budget.Share(ShareOfTimeForExits));
        Bounds[]? entries = [];
        foreach ((int index, Stretch stretch) in stretches.Index())
        {
            WorkBudget part = budget.Share(Math.Max(SmallestShareOfTime, 1.0 / (stretches.Count - index)));
            DoubtGraph slice = graph.Slice(stretch.First, stretch.Last);
            Normalization? whole = Narrowed(slice, entries, exits[index], part.Share(0.5));
            IReadOnlyList<BeliefBounds> beliefs = whole is null
                ? VertexBeliefs.Unknown(slice)
                : new VertexBeliefs(whole, floor).Compute(part);
            foreach (int vertex in Enumerable.Range(stretch.CoreFirst, stretch.CoreLast - stretch.CoreFirst + 1))
            {
                yield return beliefs[vertex - stretch.First];
            }

            entries =
                index + 1 < stretches.Count ? whole?.EntriesFrom(stretches[index + 1].First - stretch.First + 1) : null;
        }
    }

    /// <summary>Null if there is no time for it, or was none for a neighbour.</summary>
    private static Normalization? Narrowed(DoubtGraph slice, Bounds[]? entries, Bounds[]? exits, WorkBudget budget)
    {
        if (entries is null || exits is null || !budget.CanAfford(2 * slice.EdgeCount))
        {
            return null;
        }

        var whole = new Normalization(slice, entries, exits);
        whole.Narrow(ShareOfWidth * budget.Goal, budget);
        return whole;
    }

    private Bounds[]?[] Exits(List<Stretch> stretches, WorkBudget budget)
    {
        var exits = new Bounds[]?[stretches.Count];
        exits[^1] = [];
        for (int index = stretches.Count - 1; index > 0; index--)
        {
            Stretch stretch = stretches[index];
            WorkBudget part = budget.Share(Math.Max(SmallestShareOfTime, 1.0 / index));
            Normalization? mirrored = Narrowed(
                graph.Slice(stretch.First, stretch.Last).Mirrored(),
                exits[index],
                [],
                part
            );
            exits[index - 1] = mirrored?.EntriesFrom(stretch.Last - stretches[index - 1].Last + 1);
        }

        return exits;
    }

    /// <summary>No edge spans a whole core, so a stretch reaches no further than the cores beside it.</summary>
    private List<Stretch> Stretches()
    {
        int n = graph.VertexCount;
        int[] earliestStart = new int[n + 2];
        earliestStart[n + 1] = n + 1;
        for (int vertex = n; vertex >= 1; vertex--)
        {
            earliestStart[vertex] = Math.Min(earliestStart[vertex + 1], vertex - graph.LongestEdgeInto(vertex));
        }

        List<Stretch> stretches = [];
        for (int first = 1; first <= n; first = stretches[^1].CoreLast + 1)
        {
            int last = Math.Max(first + coreLength - 1, LatestEnd(first - 1));
            last = last + coreLength > n ? n : last;
            stretches.Add(new Stretch(earliestStart[first], first, last, LatestEnd(last)));
        }

        return stretches;

        // Of the edges that start at a vertex or before it.
        int LatestEnd(int vertex)
        {
            int end = vertex;
            while (end < n && earliestStart[end + 1] <= vertex)
            {
                end++;
            }

            return end;
        }
    }

    private readonly record struct Stretch(int First, int CoreFirst, int CoreLast, int Last);
}
