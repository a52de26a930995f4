using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Recurrences;

/// <summary>
/// Every result of a small graph. Start reading the mathematics here: each quantity has a file beside this one.
/// </summary>
/// <remarks>
/// On expression nodes this is the generator's expansion, on exact numbers the exact answer, and on doubles the solver
/// for small graphs. Products run in one fixed order, so that paths with a common prefix or piece ask for the same
/// nodes. That order also decides the emitted code and its last bits.
/// </remarks>
public sealed class GraphFormulas<T> : IFormulas<T>
    where T : struct, IScalar<T>
{
    private readonly Masses<T> _masses;
    private readonly T _scale;
    private readonly Namer<T> _name;
    private readonly WalkTables<T> _forward;
    private readonly SegmentSums<T> _segments;
    private readonly PathSupport<T> _pathSupport;

    /// <param name="masses">The evidence.</param>
    /// <param name="scale">
    /// A factor for every support and plausibility. As the start of their products it costs almost nothing, and they
    /// underflow only if the result does.
    /// </param>
    /// <param name="name">Told the name of each main intermediate value.</param>
    /// <param name="knownNoDetour">
    /// For a piece of a path, the probability of no detour, or null to have it summed.
    /// </param>
    public GraphFormulas(
        Masses<T> masses,
        T? scale = null,
        Namer<T>? name = null,
        Func<ulong, T?>? knownNoDetour = null
    )
    {
        _masses = masses;
        _scale = scale ?? T.One;
        _name = name ?? ((_, value) => value);
        _forward = new WalkTables<T>(masses, WalkDirection.Forward);
        var backward = new WalkTables<T>(masses, WalkDirection.Backward);
        _segments = new SegmentSums<T>(masses, _forward, backward);
        _pathSupport = new PathSupport<T>(masses, _forward, backward, _name, knownNoDetour);
    }

    /// <summary>A second factor for the results of a large graph, whose whole scale may not fit a double.</summary>
    public T RestOfScale { get; init; } = T.One;

    public T Conflict() =>
        SparseSweep.IsBetter(_masses, _segments)
            ? SparseSweep.Of(_masses, _name, scale: T.One).Conflict
            : ConflictSum.Of(_masses, _segments, _name);

    public T Normalizer() => NormalizerTimes(T.One);

    /// <summary>Z times the scale.</summary>
    public T ScaledNormalizer() => NormalizerTimes(_scale) * RestOfScale;

    public T Plausibility(Proposition proposition) =>
        proposition is PathPattern pattern ? PlausibilityOf(pattern) : PlausibilityOf((VertexPath)proposition);

    public T Support(Proposition proposition) =>
        proposition is PathPattern pattern
            ? PatternSupport.Of(pattern, _masses, _forward, _scale) * RestOfScale
            : _pathSupport.Of((VertexPath)proposition, Plausibility(proposition));

    private T NormalizerTimes(T scale) =>
        SparseSweep.IsBetter(_masses, _segments)
            ? SparseSweep.Of(_masses, _name, scale).Normalizer
            : NormalizerSum.Of(_masses, _segments, _name, scale);

    /// <summary>No avoided vertex fires, and some path is consistent in the graph where the pattern must hold.</summary>
    private T PlausibilityOf(PathPattern pattern)
    {
        T avoidedAreQuiet = _scale;
        foreach (int[] vertices in pattern.Avoiding.ToArray().Chunk(Underflow.MostFactors))
        {
            T product = avoidedAreQuiet * PathPlausibility.NoneFires(_masses, vertices);
            avoidedAreQuiet = _name($"avoided_upto{vertices[^1]}", product);
        }

        var given = new GraphFormulas<T>(_masses.Given(pattern), avoidedAreQuiet) { RestOfScale = RestOfScale };
        return given.ScaledNormalizer();
    }

    private T PlausibilityOf(VertexPath path)
    {
        int n = _masses.VertexCount;
        if (n <= Underflow.MostFactors)
        {
            return PathPlausibility.Of(_masses, path, _scale, ProductOrder.ByStep);
        }

        // A simplifier keeps what has a name, so the scale stays at the start of the product.
        T product = _scale;
        ulong visited = 0;
        for (int vertex = 1; vertex <= n; vertex++)
        {
            bool isVisited = path.Vertices.Contains(vertex);
            T openStep = visited == 0 ? T.One : _masses.NotQ(VertexSet.Last(visited), vertex);
            product *= isVisited ? openStep : _masses.NotP(vertex);
            visited |= isVisited ? VertexSet.Of(vertex) : 0;
            if (vertex % Underflow.MostFactors == 0 || vertex == n)
            {
                product = _name($"plausible_{VertexSet.Spell(visited)}_upto{vertex}", product);
            }
        }

        return product * RestOfScale;
    }
}
