using Precalc.Recurrences.Graphs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Partitions;

/// <summary>The partition of least metaconflict, which is that of the least sum of −ln Z, by a programme over subsets.</summary>
/// <remarks>
/// The best partition of a set into r objects gives its first vertex some companions, and parts the rest into r − 1 in the
/// best way. After d objects the first d vertices are gone, so all numbers of objects together cost about 3^n steps.
/// </remarks>
internal sealed class ExactPartition
{
    /// <summary>It then takes about a second.</summary>
    public const int MaxVertices = 18;

    /// <summary>A partition must beat another by more than rounding. So of equals, one with fewer objects is taken.</summary>
    private const double ClearlyLess = 1 - 1e-13;

    private readonly double[] _costs;
    private readonly WorkBudget _budget;

    /// <summary>By the number of objects and the set: the least cost, and the first object. That is 0 until it is known.</summary>
    private readonly (double Cost, int First)[]?[] _best;

    private ExactPartition(double[] costs, int objects, WorkBudget budget)
    {
        _costs = costs;
        _budget = budget;
        _best = new (double, int)[objects + 1][];
    }

    /// <summary>The object of each vertex in turn, counted from 0.</summary>
    public static int[] Find(DoubtGraph graph, int mostObjects, WorkBudget budget)
    {
        int n = graph.VertexCount;
        var partition = new ExactPartition(SubsetCosts.Of(graph, budget), Math.Min(n, mostObjects), budget);
        int left = (1 << n) - 1;
        int objects = partition.FewestObjectsNeeded(left);

        int[] labels = new int[n];
        for (int label = 0; left != 0; label++)
        {
            int taken = partition.Best(left, objects - label).First;
            foreach (int index in Enumerable.Range(0, n).Where(index => ((taken >> index) & 1) == 1))
            {
                labels[index] = label;
            }

            left -= taken;
        }

        return labels;
    }

    private int FewestObjectsNeeded(int all)
    {
        int needed = 1;
        for (int objects = 2; objects < _best.Length; objects++)
        {
            if (Best(all, objects).Cost < ClearlyLess * Best(all, needed).Cost)
            {
                needed = objects;
            }
        }

        return needed;
    }

    private (double Cost, int First) Best(int set, int objects)
    {
        if (objects == 1 || _costs[set] == 0)
        {
            return (_costs[set], set);
        }

        (double Cost, int First)[] known = _best[objects] ??= new (double, int)[_costs.Length];
        if (known[set].First == 0)
        {
            known[set] = Search(set, objects);
        }

        return known[set];
    }

    private (double Cost, int First) Search(int set, int objects)
    {
        _budget.ThrowIfCancelled();
        (double Cost, int First) best = (_costs[set], set);
        int others = set & (set - 1);
        for (int rest = others; rest != 0; rest = (rest - 1) & others)
        {
            double ofFirst = _costs[set - rest];
            if (ofFirst >= best.Cost)
            {
                continue;
            }

            double cost = ofFirst + Best(rest, objects - 1).Cost;
            if (cost < ClearlyLess * best.Cost)
            {
                best = (cost, set - rest);
            }
        }

        return best;
    }
}
