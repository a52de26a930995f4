using System.Globalization;
using Precalc.Solver;

namespace Precalc.Tracking;

/// <summary>The fixes of one object as evidence (§3.1). Immutable and thread-safe.</summary>
public sealed class Track
{
    private readonly int[] _order;

    private Track(int[] order, Evidence evidence) => (_order, Evidence) = (order, evidence);

    /// <summary>A vertex for each fix, in time order. Fixes of equal time keep the order in which they were given.</summary>
    public Evidence Evidence { get; }

    /// <summary>For each vertex in turn, the index of its fix among those given.</summary>
    public ReadOnlySpan<int> Order => _order;

    /// <summary>Derives the evidence from fixes in any order.</summary>
    /// <exception cref="InvalidInputException">There is no fix, a mass is outside [0, 1], or an error is negative.</exception>
    /// <exception cref="LimitExceededException">There are over a million fixes, or 5 million doubted steps.</exception>
    public static Track Create(
        IReadOnlyList<Fix> fixes,
        DoubtModel model,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(fixes);
        ArgumentNullException.ThrowIfNull(model);
        if (fixes.Count > Dempster.MaxVertices)
        {
            throw new LimitExceededException(
                $"The track has {fixes.Count} fixes, and the limit is {Dempster.MaxVertices}. Split it."
            );
        }

        foreach ((int index, Fix fix) in fixes.Index())
        {
            _ = fix.Position.DistanceTo(fixes[0].Position);
            if (!(fix.ErrorMetres >= 0 && double.IsFinite(fix.ErrorMetres)))
            {
                throw new InvalidInputException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"Fix {index} (counted from 0) has the error {fix.ErrorMetres}, but it must be 0 or more."
                    )
                );
            }
        }

        int[] order = [.. Enumerable.Range(0, fixes.Count).OrderBy(index => fixes[index].Time)];
        Fix[] sorted =
            fixes.Count > 0
                ? Array.ConvertAll(order, index => fixes[index])
                : throw new InvalidInputException("A track needs at least one fix.");
        return new Track(
            order,
            Evidence.FromEdges(
                Array.ConvertAll(sorted, fix => fix.Credibility),
                DoubtedSteps.Find(sorted, model, cancellationToken)
            )
        );
    }

    /// <summary>A verdict for each fix, in the order in which they were given.</summary>
    /// <param name="options">The time limit, the threads, and the tolerance, which here is absolute.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="TotalConflictException">Two certain fixes have only impossible steps between them.</exception>
    public FixVerdict[] Judge(SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var graph = new DoubtGraph(Evidence);
        CertainEvidence.ThrowIfClashing(graph, names: null);
        var effort = new Effort(options with { TriesExact = options.Tolerance < 1e-6 }, cancellationToken);
        VertexPath best = BestPaths.ByPlausibility(graph, 1, effort).Paths[0].Path;
        (Bracket Support, Bracket Plausibility)[] beliefs = new VertexBeliefs(
            new Normalization(graph).Narrow(effort.Goal, effort.Share(0.5)),
            floor: 1
        ).Compute(effort);
        var verdicts = new FixVerdict[_order.Length];
        for (int vertex = 1; vertex <= _order.Length; vertex++)
        {
            (Estimate support, Estimate plausibility) = (
                new(beliefs[vertex].Support),
                new(beliefs[vertex].Plausibility)
            );
            verdicts[_order[vertex - 1]] = new FixVerdict(
                best.Vertices.BinarySearch(vertex) >= 0,
                support.Low,
                plausibility.High,
                support.IsWithin(options.Tolerance, 1) && plausibility.IsWithin(options.Tolerance, 1)
            );
        }

        return verdicts;
    }
}
