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
    /// A factor for every support and plausibility. As the start of their products it costs almost nothing.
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
        _pathSupport = new PathSupport<T>(masses, _forward, backward, _scale, _name, knownNoDetour);
    }

    public T Conflict() => ConflictSum.Of(_masses, _segments, _name);

    public T Normalizer() => NormalizerSum.Of(_masses, _segments, _name);

    public T Plausibility(Proposition proposition)
    {
        if (proposition is not PathPattern pattern)
        {
            return PathPlausibility.Of(_masses, (VertexPath)proposition, _scale, ProductOrder.ByStep);
        }

        // No avoided vertex fires, and some path is consistent in the graph where the pattern must hold.
        T avoidedAreQuiet = PathPlausibility.NoneFires(_masses, pattern.Avoiding);
        return _scale * avoidedAreQuiet * new GraphFormulas<T>(_masses.Given(pattern)).Normalizer();
    }

    public T Support(Proposition proposition) =>
        proposition is PathPattern pattern
            ? _scale * PatternSupport.Of(pattern, _masses, _forward)
            : _pathSupport.Of((VertexPath)proposition);
}
