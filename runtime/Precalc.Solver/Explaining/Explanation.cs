namespace Precalc.Solver.Explaining;

/// <summary>
/// What a path's values rest on, and what would change the outcome. <see cref="Explainer"/> makes it.
/// </summary>
internal sealed class Explanation
{
    /// <summary>With the two best paths, every vertex, and the conflict by edge.</summary>
    public required Answer Answer { get; init; }

    /// <summary>The path that is explained.</summary>
    public required Belief Subject { get; init; }

    public required bool SubjectIsBest { get; init; }

    /// <summary>The best path other than the subject.</summary>
    public required Belief Rival { get; init; }

    /// <summary>Whether the best path's support is above every other path's plausibility.</summary>
    public required bool BestStandsOut { get; init; }

    public required IReadOnlyList<Sensitivity> Sensitivities { get; init; }

    /// <summary>
    /// The smallest change of one mass past which the subject and its rival change places, if there is one.
    /// </summary>
    public required TippingPoint? Tipping { get; init; }

    /// <summary>The vertices for whose visit there is more than half of the support.</summary>
    public IEnumerable<int> AgreedVisited => VerticesWhere(visit => visit.Support.Low > 0.5);

    /// <summary>The same for their being left out.</summary>
    public IEnumerable<int> AgreedAvoided => VerticesWhere(visit => visit.Plausibility.High < 0.5);

    private IEnumerable<int> VerticesWhere(Func<Belief, bool> holds) =>
        Enumerable.Range(1, Answer.Vertices.Count).Where(vertex => holds(Answer.Vertices[vertex - 1]));
}
