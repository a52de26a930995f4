using System.Diagnostics;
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
        var clock = Stopwatch.StartNew();
        Check(evidence.VertexCount, mostObjects, query, options);
        var graph = DoubtGraph.Of(evidence);
        var budget = new WorkBudget(options with { TriesExact = false }, cancellation);
        (int[][] objects, bool isProven) = PartitionSearch.Run(
            graph,
            mostObjects,
            budget.Share(ShareOfTimeForPartition)
        );

        var clusters = new Cluster[objects.Length];
        foreach ((int index, int[] vertices) in objects.Index())
        {
            TimeSpan share = (options.TimeLimit - clock.Elapsed) / (objects.Length - index);
            SolverOptions ofObject = options with { TimeLimit = share > TimeSpan.Zero ? share : TimeSpan.Zero };
            Answer answer = Dempster.Solve(EvidenceOf(vertices, evidence), query, ofObject, cancellation);
            clusters[index] = new Cluster(vertices, answer.Renumbered(vertices));
        }

        (Estimate metaconflict, Estimate normalizer) = Combine([.. clusters.Select(cluster => cluster.Answer)]);
        return new Partition(clusters.AsReadOnly(), metaconflict, normalizer, isProven || metaconflict.Bounds.IsZero);
    }

    /// <summary>Its vertices are named in any case, so that a message gives their numbers in the whole.</summary>
    public static Evidence EvidenceOf(int[] vertices, Evidence whole)
    {
        DoubtGraph own = DoubtGraph.Of(whole).Only(vertices);
        IReadOnlyList<string>? names = whole.Names;
        return Evidence.FromEdges(
            Array.ConvertAll(vertices, vertex => whole.Credibilities[vertex - 1]),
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
                "An evaluator cannot go with several objects, since each has a size of its own."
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
