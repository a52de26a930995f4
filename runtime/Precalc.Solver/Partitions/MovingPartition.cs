using Precalc.Recurrences.Graphs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Partitions;

/// <summary>A partition that improves by moves between two objects.</summary>
/// <remarks>
/// A vertex moves over, or changes places with the other object's next, or the two objects exchange all from it onward. A
/// move changes Z only near it, so it is judged by a <see cref="ConflictGuess"/> of the few vertices around it.
/// </remarks>
internal sealed class MovingPartition(DoubtGraph graph, int[] start, int objects, WorkBudget budget)
{
    /// <summary>So many of an object's vertices on each side of a move count.</summary>
    private const int Margin = 8;

    private const double LeastGain = 1e-9;
    private const int MostSweepsDownhill = 10;
    private const double FirstTemperature = 0.3;
    private const double LastTemperature = 0.005;

    /// <summary>In vertices. No doubt reaches further.</summary>
    private readonly int _reach = Enumerable
        .Range(1, graph.VertexCount)
        .Max(vertex => graph.EdgesInto(vertex) is [Edge longest, ..] ? vertex - longest.From : 0);

    /// <summary>The object of each vertex in turn, counted from 0.</summary>
    public int[] Labels { get; } = [.. start];

    /// <summary>Gives each vertex that is on no path to the object that it harms least.</summary>
    public void PlaceTheRest()
    {
        for (int vertex = 1; vertex <= Labels.Length; vertex++)
        {
            if (Labels[vertex - 1] == DisjointPaths.NoPath)
            {
                Labels[vertex - 1] = budget.IsSpent
                    ? 0
                    : Enumerable.Range(0, objects).MinBy(label => HarmTo(label, vertex));
            }
        }
    }

    public void Descend()
    {
        int sweeps = 0;
        while (sweeps < MostSweepsDownhill && Sweep(allowedLoss: () => -LeastGain))
        {
            sweeps++;
        }
    }

    /// <summary>Takes moves uphill too, and ever fewer, to get out of a local minimum.</summary>
    public void Anneal(int sweeps, int seed)
    {
        var random = new Random(seed);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            double temperature =
                FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, (double)sweep / sweeps);
            Sweep(allowedLoss: () => -temperature * Math.Log(1 - random.NextDouble()));
        }

        Descend();
    }

    /// <summary>Returns whether anything moved.</summary>
    private bool Sweep(Func<double> allowedLoss)
    {
        bool hasMoved = false;
        for (int vertex = 1; vertex <= Labels.Length && !budget.IsSpent; vertex++)
        {
            for (int other = 0; other < objects; other++)
            {
                hasMoved |= other != Labels[vertex - 1] && TryMove(vertex, other, allowedLoss);
            }
        }

        return hasMoved;
    }

    private bool TryMove(int vertex, int other, Func<double> allowedLoss)
    {
        int own = Labels[vertex - 1];
        (int[] ownBefore, int[] ownAfter) = Around(vertex, own);
        (int[] otherBefore, int[] otherAfter) = Around(vertex, other);
        double present = CostOf([.. ownBefore, vertex, .. ownAfter]) + CostOf([.. otherBefore, .. otherAfter]);

        if (IsTaken([.. ownBefore, .. ownAfter], [.. otherBefore, vertex, .. otherAfter]))
        {
            Labels[vertex - 1] = other;
            return true;
        }

        // The partner must lie among the own vertices that are looked at.
        bool hasPartner = otherAfter.Length > 0 && (ownAfter.Length < Margin || otherAfter[0] < ownAfter[Margin / 2]);
        if (
            hasPartner
            && IsTaken(
                [.. ownBefore, .. ownAfter.Append(otherAfter[0]).Order()],
                [.. otherBefore, vertex, .. otherAfter[1..]]
            )
        )
        {
            Labels[vertex - 1] = other;
            Labels[otherAfter[0] - 1] = own;
            return true;
        }

        if (IsTaken([.. ownBefore, .. otherAfter], [.. otherBefore, vertex, .. ownAfter]))
        {
            ExchangeFrom(vertex, own, other);
            return true;
        }

        return false;

        bool IsTaken(ReadOnlySpan<int> newOwn, ReadOnlySpan<int> newOther) =>
            CostOf(newOwn) + CostOf(newOther) - present < allowedLoss();
    }

    private void ExchangeFrom(int vertex, int one, int other)
    {
        const int Aside = int.MinValue;
        Span<int> onward = Labels.AsSpan(vertex - 1);
        onward.Replace(one, Aside);
        onward.Replace(other, one);
        onward.Replace(Aside, other);
    }

    private double HarmTo(int label, int vertex)
    {
        (int[] before, int[] after) = Around(vertex, label);
        return CostOf([.. before, vertex, .. after]) - CostOf([.. before, .. after]);
    }

    private double CostOf(ReadOnlySpan<int> vertices) => ConflictGuess.CostOf(graph, vertices);

    /// <summary>The nearest vertices of an object on each side, in order.</summary>
    private (int[] Before, int[] After) Around(int vertex, int label)
    {
        List<int> before = Nearest(vertex, label, direction: -1);
        before.Reverse();
        return ([.. before], [.. Nearest(vertex, label, direction: 1)]);
    }

    private List<int> Nearest(int vertex, int label, int direction)
    {
        List<int> found = new(Margin);
        int latest = vertex;
        for (int next = vertex + direction; next >= 1 && next <= Labels.Length; next += direction)
        {
            if (found.Count == Margin || Math.Abs(next - latest) > _reach)
            {
                break;
            }

            if (Labels[next - 1] == label)
            {
                found.Add(next);
                latest = next;
            }
        }

        return found;
    }
}
