namespace Precalc.Solver;

/// <summary>The results of a <see cref="Query"/>. A part that was not asked for is empty.</summary>
public sealed class Answer
{
    internal Answer(Engine engine, Estimate conflict, Estimate normalizer)
    {
        Engine = engine;
        Conflict = conflict;
        Normalizer = normalizer;
    }

    /// <summary>The engine that ran, which is never <see cref="Engine.Auto"/>.</summary>
    public Engine Engine { get; }

    /// <summary>k, the mass that agrees with no path.</summary>
    public Estimate Conflict { get; }

    /// <summary>Z = 1 − k.</summary>
    public Estimate Normalizer { get; }

    /// <summary>The results of <see cref="Query.Chosen"/>, in the same order.</summary>
    public IReadOnlyList<Belief> Chosen { get; internal init; } = [];

    /// <summary>
    /// The best paths, best first. Of two paths that tie, the path that visits the first vertex where they differ leads.
    /// </summary>
    public IReadOnlyList<Belief> Best { get; internal init; } = [];

    /// <summary>
    /// How many of <see cref="Best"/> surely have their rank. The count is fewer than all if the search was cut short.
    /// </summary>
    public int ProvenRanks { get; internal init; }

    /// <summary>For each vertex in turn, the support and plausibility that the path visits the vertex.</summary>
    public IReadOnlyList<Belief> Vertices { get; internal init; } = [];

    /// <summary>
    /// Every path in the order of <see cref="VertexPath.Index"/>, computed as it is read. Read the sequence on one thread
    /// at a time.
    /// </summary>
    public IEnumerable<Belief> AllPaths { get; internal init; } = [];

    /// <summary>
    /// Whether every result is exact or within <see cref="SolverOptions.Tolerance"/>. If not, the bounds are wider but
    /// still valid.
    /// </summary>
    public bool MeetsTolerance { get; internal init; } = true;

    /// <summary>Whether more paths are as plausible as the last of the best than were compared by their support.</summary>
    internal bool HasMoreTies { get; init; }

    /// <summary>The paper's k_ij that are above 0, if the query is an overview.</summary>
    internal IReadOnlyList<EdgeConflict> ConflictByEdge { get; init; } = [];

    /// <summary>
    /// A copy of this answer in which vertex v is renumbered to the number at index v − 1 of <paramref name="numbers"/>.
    /// </summary>
    internal Answer Renumbered(int[] numbers)
    {
        return new Answer(Engine, Conflict, Normalizer)
        {
            Chosen = [.. Chosen.Select(OfBelief)],
            Best = [.. Best.Select(OfBelief)],
            ProvenRanks = ProvenRanks,
            Vertices = [.. Vertices.Select(OfBelief)],
            AllPaths = AllPaths.Select(OfBelief),
            MeetsTolerance = MeetsTolerance,
            ConflictByEdge = [.. ConflictByEdge.Select(OfEdge)],
        };

        EdgeConflict OfEdge(EdgeConflict term) =>
            term with
            {
                Edge = MassId.Doubt(numbers[term.Edge.From - 1], numbers[term.Edge.To - 1]),
            };

        Belief OfBelief(Belief belief) =>
            belief with
            {
                Proposition = belief.Proposition is PathPattern pattern
                    ? PathPattern.Of(OfVertices(pattern.Through), OfVertices(pattern.Avoiding))
                    : VertexPath.Of(OfVertices(((VertexPath)belief.Proposition).Vertices)),
            };

        int[] OfVertices(ReadOnlySpan<int> vertices) =>
            Array.ConvertAll(vertices.ToArray(), vertex => numbers[vertex - 1]);
    }

    /// <summary>The edges with the most conflict, the largest first.</summary>
    internal EdgeConflict[] LargestConflicts(int count) =>
        [.. ConflictByEdge.OrderByDescending(edge => edge.Conflict.Log).Take(count)];
}
