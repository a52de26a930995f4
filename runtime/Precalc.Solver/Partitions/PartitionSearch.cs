using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Partitions;

/// <summary>Looks for the partition of least metaconflict (§3.1).</summary>
/// <remarks>
/// Runs of vertices that no doubt joins are parted each on its own. A short run is parted exactly. A longer one starts from
/// <see cref="DisjointPaths"/>, and goes on as a <see cref="MovingPartition"/> along several seeded courses. Those rest on
/// a guess, so the true normalizers choose among their ends.
/// </remarks>
internal static class PartitionSearch
{
    private const int MostAnnealings = 16;
    private const int SweepsOfAnnealing = 50;

    /// <summary>For all annealings of all runs together. It is some seconds' work.</summary>
    private const long MostMovesTried = 150_000;

    private const double WidthForChoosing = 1e-4;

    /// <summary>The vertices of each object, with the objects in the order of their first.</summary>
    public static (int[][] Objects, bool IsProven) Run(DoubtGraph graph, int mostObjects, WorkBudget budget)
    {
        int[] labels = new int[graph.VertexCount];
        bool isProven = true;
        long movesOfAnnealing = (long)SweepsOfAnnealing * graph.VertexCount * mostObjects;
        int annealings = (int)Math.Min(MostAnnealings, MostMovesTried / movesOfAnnealing);
        foreach (
            (int first, int last) in graph
                .IndependentParts(shortest: 1)
                .Where(run => mostObjects > 1 && run.Last > run.First)
        )
        {
            DoubtGraph run = graph.Slice(first, last);
            bool hasTime = graph.VertexCount <= ExactPartition.MaxVertices || !budget.IsSpent;
            bool isExact = run.VertexCount <= ExactPartition.MaxVertices && hasTime;
            int[] ofRun = isExact
                ? ExactPartition.Find(run, mostObjects, budget)
                : Improve(run, mostObjects, annealings, budget);
            ofRun.CopyTo(labels, first - 1);
            isProven &= isExact;
            budget.Report($"Objects: {graph.VertexCount - last} vertices to go");
        }

        return (ObjectsOf(labels), isProven);
    }

    private static int[][] ObjectsOf(int[] labels) =>
        [
            .. Enumerable
                .Range(1, labels.Length)
                .GroupBy(vertex => labels[vertex - 1])
                .Select(members => members.ToArray()),
        ];

    /// <summary>The object of each vertex in turn, as far as moves can find it.</summary>
    internal static int[] Improve(DoubtGraph graph, int objects, int annealings, WorkBudget budget)
    {
        WorkBudget forMoves = budget.Share(0.8);
        var start = new MovingPartition(graph, DisjointPaths.Find(graph, objects, forMoves), objects, forMoves);
        start.PlaceTheRest();
        start.Descend();

        int[][] ends = [.. Enumerable.Repeat(start.Labels, 1 + annealings)];
        forMoves.InParallelUntilSpent(annealings, seed =>
        {
            var annealed = new MovingPartition(graph, start.Labels, objects, forMoves);
            annealed.Anneal(SweepsOfAnnealing, seed);
            ends[1 + seed] = annealed.Labels;
        });

        if (annealings == 0 || budget.IsSpent)
        {
            return start.Labels;
        }

        // Many runs end alike. Of equals, the first is taken, which has moved least.
        return ends.DistinctBy(labels => string.Join(',', labels))
            .MaxBy(labels => LeastLogOfNormalizers(graph, labels, budget))!;
    }

    private static double LeastLogOfNormalizers(DoubtGraph graph, int[] labels, WorkBudget budget)
    {
        Bounds product = Bounds.One;
        foreach (int[] vertices in ObjectsOf(labels))
        {
            if (budget.IsSpent)
            {
                return double.NegativeInfinity;
            }

            var normalization = new Normalization(graph.Only(vertices));
            normalization.Narrow(WidthForChoosing, budget);
            product *= normalization.Normalizer;
        }

        return product.Low.Log;
    }
}
