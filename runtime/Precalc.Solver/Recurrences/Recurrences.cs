namespace Precalc.Solver;

/// <summary>
/// The results as sums over chains of fired vertices (docs/mathematics.md). On expressions this is the symbolic
/// expansion, on exact numbers the exact answer, and on doubles the solver. Products run in one fixed order, so that
/// paths with a common prefix or piece ask for the same nodes.
/// </summary>
internal sealed class Recurrences<T> : IFormulas<T>
    where T : struct, IScalar<T>
{
    private readonly Masses<T> _masses;
    private readonly T _scale;
    private readonly Walk<T> _forward;
    private readonly Walk<T> _backward;
    private readonly Segments<T> _segments;
    private readonly Detours<T> _detours;
    private readonly Func<string, T, T> _name;
    private readonly Dictionary<ulong, T> _links = [];
    private readonly Dictionary<ulong, T> _chains = [];

    /// <param name="masses">The evidence.</param>
    /// <param name="scale">A factor for every support and plausibility. As the start of their products it costs almost nothing.</param>
    /// <param name="name">Told the name of each main intermediate value, which it returns.</param>
    public Recurrences(Masses<T> masses, T? scale = null, Func<string, T, T>? name = null)
    {
        _masses = masses;
        _scale = scale ?? T.One;
        _name = name ?? ((_, value) => value);
        _forward = new Walk<T>(masses, forward: true);
        _backward = new Walk<T>(masses, forward: false);
        _segments = new Segments<T>(masses, _forward, _backward);
        _detours = new Detours<T>(masses, _forward, _backward);
    }

    private int N => _masses.VertexCount;

    /// <summary>The sum of the k_ij of §6.3.2. Its one subtraction costs no accuracy: see docs/mathematics.md.</summary>
    public T Conflict()
    {
        var fired = new T[N + 1];
        T conflict = T.Zero;
        for (int b = 1; b <= N; b++)
        {
            T clash = Arrive(T.Zero, fired, b, a => _name($"cut_{a}to{b}", _segments.Cut(a, b)));
            fired[b] = _name($"z_{b}", _masses.P(b) * (T.One - (conflict + clash)));
            conflict = _name($"conflict_upto{b}", conflict + (_masses.P(b) * clash));
        }

        return conflict;
    }

    public T Normalizer()
    {
        var fired = new T[N + 1];
        for (int b = 1; b <= N; b++)
        {
            fired[b] = _name(
                $"z_{b}",
                _masses.P(b) * Arrive(T.One, fired, b, a => _name($"reach_{a}to{b}", _segments.Reach(a, b)))
            );
        }

        return Arrive(T.One, fired, N + 1, _ => T.One);
    }

    public T Plausibility(Proposition proposition) =>
        proposition is PathPattern pattern
            ? _scale * _masses.Unfired(pattern.Avoiding) * new Recurrences<T>(_masses.Given(pattern)).Normalizer()
            : Plausibility((VertexPath)proposition);

    public T Support(Proposition proposition) =>
        proposition is PathPattern pattern
            ? _scale * PatternSweep<T>.Support(pattern, _masses, _forward)
            : Support((VertexPath)proposition);

    /// <summary>§6.1.</summary>
    private T Plausibility(VertexPath path)
    {
        T product = _scale;
        int last = 0;
        foreach (int vertex in path.Vertices)
        {
            product *= Step(last, vertex);
            last = vertex;
        }

        return product * Gap(last, N + 1);
    }

    /// <summary>§6.2, regrouped by the vertices of the path that fire.</summary>
    private T Support(VertexPath path)
    {
        if (path.Vertices.IsEmpty)
        {
            return T.Zero;
        }

        int last = path.Vertices[^1];
        ulong after = VertexSet.Of(N + 1) - VertexSet.Of(last + 1);
        return Chain(VertexSet.Of(path)) * (_backward.Blocked(after, last) * Gap(last, N + 1));
    }

    /// <summary>Σ fired[a] · gap(a, b) · segment(a) by Horner's rule, where vertex 0 contributes <paramref name="origin"/>.</summary>
    private T Arrive(T origin, T[] fired, int b, Func<int, T> segment)
    {
        T sum = origin;
        for (int a = 1; a < b; a++)
        {
            sum = (sum * _masses.NotP(a)) + (fired[a] * segment(a));
        }

        return sum;
    }

    private T Gap(int a, int b) => b == a + 1 ? T.One : Gap(a, b - 1) * _masses.NotP(b - 1);

    private T Step(int a, int b) => a == 0 ? Gap(a, b) : Gap(a, b) * _masses.NotQ(a, b);

    /// <summary>The probability that the last vertex of a prefix fires, and that the prefix is the only way there.</summary>
    private T Chain(ulong prefix)
    {
        if (_chains.TryGetValue(prefix, out T sum))
        {
            return sum;
        }

        int last = VertexSet.Last(prefix);
        ulong before = prefix ^ VertexSet.Of(last);
        sum =
            before == 0
                ? _scale * Gap(0, last) * _forward.Blocked(VertexSet.Of(last) - 2, last) * _masses.P(last)
                : T.Zero;
        for (ulong piece = VertexSet.Of(last); before != 0; before ^= VertexSet.Of(VertexSet.Last(before)))
        {
            piece |= VertexSet.Of(VertexSet.Last(before));
            sum += Chain(before) * Link(piece);
        }

        return _chains[prefix] = _name($"y_{VertexSet.Spell(prefix)}", sum);
    }

    /// <summary>The probability that of a piece only the last vertex fires, and that the piece is the only route.</summary>
    private T Link(ulong piece)
    {
        if (!_links.TryGetValue(piece, out T link))
        {
            link = Unskipped(piece);
            _links[piece] = link = link.IsZero
                ? link
                : _name($"only_{VertexSet.Spell(piece)}", link * _detours.None(piece));
        }

        return link;
    }

    /// <summary>The same, but for detours: its steps are open, and the edges that skip one of its vertices are blocked.</summary>
    private T Unskipped(ulong piece)
    {
        int first = VertexSet.First(piece);
        ulong rest = piece ^ VertexSet.Of(first);
        int second = VertexSet.First(rest);
        ulong later = rest ^ VertexSet.Of(second);
        if (later == 0)
        {
            return Step(first, second) * _masses.P(second);
        }

        T product = Step(first, second) * _masses.NotP(second);
        for (; later != 0; later &= later - 1)
        {
            product *= _masses.Q(first, VertexSet.First(later));
        }

        return product * Unskipped(rest);
    }
}
