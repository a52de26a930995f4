namespace Precalc.Solver;

/// <summary>
/// The sums Σ fired[a] · gap(a, b) · segment(a, b) where all but a few segments are 1. It keeps blocks of 2^k vertices, so
/// a run of such vertices takes logarithmic time and no subtraction. Vertices are appended, counting from 0.
/// </summary>
internal sealed class Chain<T>
    where T : struct, IScalar<T>
{
    /// <summary>Shorter runs are not worth a block.</summary>
    private const int ShortestBlock = 16;

    private readonly List<(T Gap, T Sum)> _vertices;
    private readonly List<List<(T Gap, T Sum)>> _blocks = [];
    private readonly List<T> _totals;

    public Chain(T origin, int capacity = 0)
    {
        (_vertices, _totals) = (new(capacity + 1), new(capacity + 2) { T.Zero });
        Append(T.Zero, origin);
    }

    public int Count => _vertices.Count;

    public T Fired(int vertex) => _vertices[vertex].Sum;

    /// <summary>The sum at b when every segment is 1.</summary>
    public T Total(int b) => _totals[b];

    /// <summary>The probability that no vertex between a and b fires.</summary>
    public T Gap(int a, int b) => Run(a + 1, b).Gap;

    public void Append(T quiet, T fired)
    {
        _totals.Add((_totals[^1] * quiet) + fired);
        _vertices.Add((quiet, fired));
        for (int level = 0, size = ShortestBlock; Count % size == 0; level++, size *= 2)
        {
            if (level == _blocks.Count)
            {
                _blocks.Add([]);
            }

            _blocks[level].Add(Then(Run(Count - size, Count - (size / 2)), Run(Count - (size / 2), Count)));
        }
    }

    /// <param name="b">The vertex arrived at.</param>
    /// <param name="segments">The segments that are not 1, by ascending start.</param>
    /// <param name="noEarlier">Whether the segments before the first given one are 0 instead.</param>
    public T Arrive(int b, IEnumerable<(int From, T Factor)> segments, bool noEarlier = false)
    {
        (T sum, int next) = (T.Zero, -1);
        foreach ((int a, T factor) in segments)
        {
            sum =
                next >= 0 ? Advance(sum, next, a)
                : noEarlier ? T.Zero
                : _totals[a];
            sum = (sum * _vertices[a].Gap) + (_vertices[a].Sum * factor);
            next = a + 1;
        }

        return next < 0 ? _totals[b] : Advance(sum, next, b);
    }

    private static (T Gap, T Sum) Then((T Gap, T Sum) x, (T Gap, T Sum) y) => (x.Gap * y.Gap, (x.Sum * y.Gap) + y.Sum);

    private T Advance(T sum, int from, int end) => from == end ? sum : Then((T.One, sum), Run(from, end)).Sum;

    private (T Gap, T Sum) Run(int from, int end)
    {
        (T Gap, T Sum) run = (T.One, T.Zero);
        for (bool isFirst = true; from < end; isFirst = false)
        {
            int level = Math.Min(int.TrailingZeroCount(from), int.Log2(end - from)) - int.Log2(ShortestBlock);
            (T Gap, T Sum) block = level < 0 ? _vertices[from] : _blocks[level][from / (ShortestBlock << level)];
            run = isFirst ? block : Then(run, block);
            from += level < 0 ? 1 : ShortestBlock << level;
        }

        return run;
    }
}
