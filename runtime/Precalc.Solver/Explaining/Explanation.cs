namespace Precalc.Solver;

/// <summary>What a path's support and plausibility rest on, and what would change the outcome.</summary>
public sealed class Explanation
{
    internal Explanation(Answer answer, Belief subject, Belief rival) =>
        (Answer, Subject, Rival) = (answer, subject, rival);

    /// <summary>The conflict, the two best paths and the belief in every vertex.</summary>
    public Answer Answer { get; }

    /// <summary>The path that is explained, with its support and plausibility.</summary>
    public Belief Subject { get; }

    /// <summary>The best path other than the subject.</summary>
    public Belief Rival { get; }

    /// <summary>Whether the subject is the best path.</summary>
    public bool SubjectIsBest { get; internal init; }

    /// <summary>Whether the best path's support is above every other path's plausibility.</summary>
    public bool BestStandsOut { get; internal init; }

    /// <summary>
    /// How each mass moves the subject's values and the conflict. Above 20 vertices, doubts of 0 are left out, except on the
    /// steps in which the subject and its rival differ.
    /// </summary>
    public IReadOnlyList<Sensitivity> Sensitivities { get; internal init; } = [];

    /// <summary>The edges at which conflict arises, the largest part first. The parts sum to the conflict.</summary>
    public IReadOnlyList<EdgeConflict> ConflictByEdge => field ??= Answer.LargestConflicts(count: int.MaxValue);

    /// <summary>
    /// The smallest change of one mass past which the subject and its rival change places. Null if no single mass can make
    /// them change places.
    /// </summary>
    public TippingPoint? TippingPoint { get; internal init; }

    /// <summary>The vertices whose visit has a support above one half.</summary>
    internal IEnumerable<int> AgreedVisited => VerticesWhere(visit => visit.Support.Low > 0.5);

    /// <summary>The vertices whose absence has a support above one half.</summary>
    internal IEnumerable<int> AgreedAvoided => VerticesWhere(visit => visit.Plausibility.High < 0.5);

    private IEnumerable<int> VerticesWhere(Func<Belief, bool> holds) =>
        Enumerable.Range(1, Answer.Vertices.Count).Where(vertex => holds(Answer.Vertices[vertex - 1]));
}
