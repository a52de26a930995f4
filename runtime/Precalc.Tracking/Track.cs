using System.Globalization;
using Precalc.Solver;
using Precalc.Tracking.Doubts;
using Precalc.Tracking.Objects;

namespace Precalc.Tracking;

/// <summary>The fixes of one object as evidence (§3.1). Immutable and thread-safe.</summary>
public sealed class Track
{
    private const int MaxObjects = 20;

    private readonly int[] _order;

    private readonly int[] _groupSizes;

    private Track(int[] order, int[] groupSizes, Evidence evidence, DoubtModel model)
    {
        _groupSizes = groupSizes;
        Model = model;
        _order = order;
        Evidence = evidence;
    }

    /// <summary>
    /// A vertex for each fix, in time order. Fixes of equal time keep the order in which they were given.
    /// </summary>
    public Evidence Evidence { get; }

    /// <summary>The model as it was fitted to this track.</summary>
    public DoubtModel Model { get; }

    /// <summary>For each vertex in turn, the index of its fix among those given.</summary>
    public ReadOnlySpan<int> Order => _order;

    /// <summary>
    /// For each vertex in turn, how many fixes seem to repeat one error with it, as at a frozen position. Such fixes share
    /// the credibility of one fix. A fix that stands for itself has 1.
    /// </summary>
    public ReadOnlySpan<int> GroupSizes => _groupSizes;

    /// <summary>Derives the evidence from fixes in any order.</summary>
    /// <exception cref="InvalidInputException">
    /// There is no fix, a mass is outside [0, 1], or an error is negative.
    /// </exception>
    /// <exception cref="LimitExceededException">There are over a million fixes, or 5 million doubted steps.</exception>
    public static Track Create(
        IReadOnlyList<Fix> fixes,
        DoubtModel model,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        (int[] order, Fix[] inTimeOrder) = CheckAndSort(fixes);

        DoubtModel fitted = model.FittedTo(inTimeOrder);
        int[] groupSizes = SharedErrors.GroupSizes(inTimeOrder, fitted.ForSeparating());
        double[] credibilities = [.. inTimeOrder.Select(fitted.CredibilityOf).Zip(groupSizes, ShareOf)];
        List<Edge> doubts = DoubtedSteps.Find(inTimeOrder, fitted, cancellationToken);
        return new Track(order, groupSizes, Evidence.FromEdges(credibilities, doubts), fitted);
    }

    /// <summary>
    /// Parts the fixes of several objects, which may be in any order, so that a track can be made of each part. The result
    /// is the best partition that a search finds, with no proof that it is the best, and has no more objects than the fixes
    /// bear out.
    /// </summary>
    /// <param name="fixes">The fixes of all objects, including the false fixes.</param>
    /// <param name="model">What gives the doubt on a step.</param>
    /// <param name="mostObjects">From 1 to 20.</param>
    /// <param name="options">The time limit, past which the search takes less care.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <returns>An assignment for each fix, in the order in which the fixes were given.</returns>
    /// <exception cref="InvalidInputException">
    /// There is no fix, a mass is outside [0, 1], an error is negative, or the number of objects is out of range.
    /// </exception>
    /// <exception cref="LimitExceededException">There are over a million fixes.</exception>
    public static ObjectAssignment[] Separate(
        IReadOnlyList<Fix> fixes,
        DoubtModel model,
        int mostObjects,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        if (mostObjects is < 1 or > MaxObjects)
        {
            throw new InvalidInputException(
                $"The number of objects is {mostObjects}, but it must be from 1 to {MaxObjects}."
            );
        }

        (int[] order, Fix[] inTimeOrder) = CheckAndSort(fixes);
        if (fixes.Any(fix => fix.Credibility is not (>= 0 and <= 1)))
        {
            throw new InvalidInputException("The credibility of a fix is not from 0 to 1.");
        }

        TimeSpan timeLimit = (options ?? new SolverOptions()).TimeLimit;
        ObjectAssignment[] assignments = Separation.Of(
            inTimeOrder,
            model.ForSeparating().FittedTo(inTimeOrder),
            mostObjects,
            timeLimit,
            cancellationToken
        );
        Array.Sort(order, assignments);
        return assignments;
    }

    /// <summary>A verdict for each fix, in the order in which the fixes were given.</summary>
    /// <param name="options">The time limit, the threads, and the tolerance, which here is absolute.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="TotalConflictException">Two certain fixes have only impossible steps between them.</exception>
    public FixVerdict[] Judge(SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        VertexVerdict[] inTimeOrder = Dempster.JudgeVertices(Evidence, options, cancellationToken);
        var verdicts = new FixVerdict[_order.Length];
        foreach ((int fix, VertexVerdict verdict) in _order.Zip(inTimeOrder))
        {
            verdicts[fix] = new FixVerdict(
                Kept: verdict.IsOnBestPath,
                verdict.Support,
                verdict.Plausibility,
                verdict.MeetsTolerance
            );
        }

        return verdicts;
    }

    /// <summary>The credibility that gives a whole group, by Dempster's rule, the credibility of one fix.</summary>
    private static double ShareOf(double credibility, int groupSize) =>
        groupSize > 1 && credibility is > 0 and < 1 ? 1 - Math.Pow(1 - credibility, 1.0 / groupSize) : credibility;

    private static (int[] Order, Fix[] InTimeOrder) CheckAndSort(IReadOnlyList<Fix> fixes)
    {
        ArgumentNullException.ThrowIfNull(fixes);
        Check(fixes);
        int[] order = [.. Enumerable.Range(0, fixes.Count).OrderBy(index => fixes[index].Time)];
        return (order, Array.ConvertAll(order, index => fixes[index]));
    }

    private static void Check(IReadOnlyList<Fix> fixes)
    {
        if (fixes.Count == 0)
        {
            throw new InvalidInputException("A track needs at least one fix.");
        }

        if (fixes.Count > Dempster.MaxVertices)
        {
            throw new LimitExceededException(
                $"The track has {fixes.Count} fixes, and the limit is {Dempster.MaxVertices}. Split it."
            );
        }

        foreach ((int index, Fix fix) in fixes.Index())
        {
            fix.Position.CheckSameKind(fixes[0].Position);
            if (fix.ErrorMetres < 0 || !double.IsFinite(fix.ErrorMetres))
            {
                throw new InvalidInputException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"Fix {index} (counted from 0) has the error {fix.ErrorMetres}, but it must be 0 or more."
                    )
                );
            }
        }
    }
}
