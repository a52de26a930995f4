using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Engines;
using Precalc.Solver.Partitions;
using Precalc.Solver.Work;

namespace Precalc.Solver;

/// <summary>Parts the vertices, solves each object as evidence of its own, and puts the results together.</summary>
internal static class SeveralObjects
{
    private const int MaxObjects = 100;

    private const double ShareOfTimeForPartition = 0.6;

    public static Partition Solve(
        Evidence evidence,
        int mostObjects,
        Query query,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        Check(evidence.VertexCount, mostObjects, query, options);
        var budget = new WorkBudget(options with { TriesExact = false }, cancellation);
        var graph = DoubtGraph.Of(evidence);
        (int[][] objects, bool isProven) = PartitionSearch.Run(
            graph,
            mostObjects,
            budget.Share(ShareOfTimeForPartition)
        );

        var clusters = new Cluster[objects.Length];
        foreach ((int index, int[] vertices) in objects.Index())
        {
            TimeSpan share = budget.TimeLeft / (objects.Length - index);
            SolverOptions ofObject = options with { TimeLimit = share > TimeSpan.Zero ? share : TimeSpan.Zero };
            Answer answer = Dempster.Solve(EvidenceOf(vertices, graph, evidence.Names), query, ofObject, cancellation);
            clusters[index] = new Cluster(vertices, answer.Renumbered(vertices));
        }

        (Estimate metaconflict, Estimate normalizer) = Combine([.. clusters.Select(cluster => cluster.Answer)]);
        return new Partition(clusters.AsReadOnly(), metaconflict, normalizer, isProven || metaconflict.Bounds.IsZero);
    }

    /// <summary>The evidence of each object alone, numbered from 1.</summary>
    public static IEnumerable<Evidence> EvidenceOfEach(Partition partition, Evidence whole)
    {
        var graph = DoubtGraph.Of(whole);
        return partition.Objects.Select(cluster => EvidenceOf([.. cluster.Vertices], graph, whole.Names));
    }

    /// <summary>Its vertices are named in any case, so that a message gives their numbers in the whole.</summary>
    private static Evidence EvidenceOf(int[] vertices, DoubtGraph whole, IReadOnlyList<string>? names)
    {
        DoubtGraph own = whole.Only(vertices);
        return Evidence.FromEdges(
            Array.ConvertAll(vertices, whole.P),
            Enumerable.Range(1, vertices.Length).SelectMany(own.EdgesInto),
            vertices.Select(vertex => names?[vertex - 1] ?? $"{vertex}")
        );
    }

    private static void Check(int vertexCount, int mostObjects, Query query, SolverOptions options)
    {
        if (mostObjects is < 1 or > MaxObjects)
        {
            throw new InvalidInputException(
                $"The number of objects is {mostObjects}, but it must be from 1 to {MaxObjects}."
            );
        }

        if (query.Chosen.Count > 0)
        {
            throw new InvalidInputException(
                "Chosen paths and patterns cannot go with several objects, since it is not known beforehand which vertices each has."
            );
        }

        if (options.Evaluator is not null || options.Engine == Engine.Generated)
        {
            throw new InvalidInputException(
                "An evaluator cannot go with several objects, since only the solver parts the vertices among them."
            );
        }

        // One object may get all vertices, and a refusal must come before the work.
        EngineChoice.Choose(vertexCount, query, options);
    }

    /// <summary>1 − ∏ Z is summed as k_1 + Z_1·k_2 + …, in which nothing cancels.</summary>
    private static (Estimate Metaconflict, Estimate Normalizer) Combine(Answer[] answers)
    {
        Bounds conflict = Bounds.Zero;
        Bounds normalizer = Bounds.One;
        foreach (Answer answer in answers)
        {
            conflict += normalizer * answer.Conflict.Bounds;
            normalizer *= answer.Normalizer.Bounds;
        }

        Rational? exact = answers[0].Normalizer.Fraction is null
            ? null
            : answers.Aggregate(Rational.One, (product, answer) =>
                product * Rational.Parse(answer.Normalizer.Fraction!)
            );
        var metaconflict = new Estimate(conflict, (Rational.One - exact)?.ToString());
        return (metaconflict, Estimate.OfNormalizer(normalizer, metaconflict, exact?.ToString()));
    }
}
