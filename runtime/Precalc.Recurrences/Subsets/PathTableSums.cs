using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Subsets;

/// <summary>
/// The tables of <see cref="PathTable"/> in plain loops, for any number type and any n. An evaluator has the same sums
/// laid out for one n.
/// </summary>
/// <remarks>Bit i of an index is vertex i + 1. Each of the two arrays holds several tables in turn.</remarks>
public sealed class PathTableSums<T>
    where T : struct, IScalar<T>
{
    private readonly IMasses<T> _masses;
    private readonly int _n;
    private readonly CancellationToken _cancellation;

    private PathTableSums(IMasses<T> masses, CancellationToken cancellation)
    {
        _masses = masses;
        _n = masses.VertexCount;
        _cancellation = cancellation;
    }

    /// <summary>The unnormalised results of all paths, by <see cref="VertexPath.Index"/>.</summary>
    public static (T[] Support, T[] Plausibility) Of(IMasses<T> masses, CancellationToken cancellation)
    {
        var sums = new PathTableSums<T>(masses, cancellation);
        var first = new T[1 << masses.VertexCount];
        var second = new T[first.Length];
        sums.FillNoDetour(first);
        sums.MakePieces(first, spare: second);
        sums.FillY(second, pieces: first);
        sums.FillPlausibility(first);
        sums.MakeSupports(second, plausibility: first);
        return (Support: second, Plausibility: first);
    }

    private void FillNoDetour(T[] table)
    {
        Array.Fill(table, T.One);
        for (int bit = _n - 2; bit >= 1; bit--)
        {
            _cancellation.ThrowIfCancellationRequested();
            int vertex = bit + 1;
            BlockedOpen<T>[] edges = SplitTotals.EdgesBySubset(
                BlockedOpen<T>.NoRoute,
                Enumerable
                    .Range(1, bit)
                    .Select(earlier => new BlockedOpen<T>(_masses.Q(earlier, vertex), _masses.NotQ(earlier, vertex)))
            );
            T[] deadEnds = Products([
                .. Enumerable.Range(vertex + 1, _n - vertex).Select(later => _masses.Q(vertex, later)),
            ]);
            for (int later = 1; later < deadEnds.Length; later++)
            {
                Span<T> without = table.AsSpan(later << vertex, edges.Length);
                Span<T> with = table.AsSpan((later << vertex) + edges.Length, edges.Length);
                for (int earlier = 0; earlier < edges.Length; earlier++)
                {
                    without[earlier] = PathTable.Butterfly(
                        without[earlier],
                        with[earlier],
                        edges[earlier],
                        deadEnds[later]
                    );
                }
            }
        }
    }

    /// <summary>
    /// Multiplies noDetour by the other factors of a piece, which extend those of the set without its last vertex.
    /// </summary>
    private void MakePieces(T[] table, T[] spare)
    {
        for (int last = 0; last < _n; last++)
        {
            _cancellation.ThrowIfCancellationRequested();
            T[] skipsToLast = Products([
                .. Enumerable.Range(1, Math.Max(0, last - 1)).Select(earlier => _masses.Q(earlier, last + 1)),
            ]);
            spare[1 << last] = T.One;
            for (int previous = 0; previous < last; previous++)
            {
                for (int before = 0; before < 1 << previous; before++)
                {
                    // With nothing before it, the previous vertex is the piece's first, and not an inner one.
                    T quiet = before == 0 ? T.One : _masses.NotP(previous + 1);
                    int shorter = (1 << previous) + before;
                    int set = (1 << last) + shorter;
                    spare[set] = spare[shorter] * quiet * skipsToLast[before];
                    table[set] = table[set] * spare[set] * _masses.P(last + 1);
                }
            }
        }
    }

    /// <summary>
    /// For each vertex in turn, the paths that end there are complete, and pass their y on to all longer ones.
    /// </summary>
    private void FillY(T[] y, T[] pieces)
    {
        Array.Fill(y, T.Zero);
        for (int bit = 0; bit < _n; bit++)
        {
            _cancellation.ThrowIfCancellationRequested();
            int alone = 1 << bit;
            y[alone] = PathTable.Start(_masses, bit + 1);
            for (int tail = 3 * alone; tail < y.Length; tail += 2 * alone)
            {
                for (int earlier = 0; earlier < alone; earlier++)
                {
                    y[tail + earlier] = PathTable.AddPiece(y[tail + earlier], y[alone + earlier], pieces[tail]);
                }
            }
        }
    }

    /// <summary>Each path is first taken up to its last vertex, and gets its step to vertex n + 1 at the end.</summary>
    private void FillPlausibility(T[] table)
    {
        table[0] = T.One;
        for (int vertex = 1; vertex <= _n + 1; vertex++)
        {
            int offset = vertex <= _n ? 1 << (vertex - 1) : 0;
            for (int previous = 0; previous < vertex; previous++)
            {
                T step = PathPlausibility.Step(_masses, previous, vertex);
                for (int shorter = (1 << previous) / 2; shorter < 1 << previous; shorter++)
                {
                    table[offset + shorter] = table[shorter] * step;
                }
            }
        }
    }

    private void MakeSupports(T[] y, T[] plausibility)
    {
        for (int last = 1; last <= _n; last++)
        {
            T end = PathTable.End(_masses, last);
            for (int path = 1 << (last - 1); path < 1 << last; path++)
            {
                y[path] = PathTable.Support(y[path], end, plausibility[path]);
            }
        }
    }

    /// <summary>The product of each subset of some factors.</summary>
    private static T[] Products(T[] factors)
    {
        var products = new T[1 << factors.Length];
        products[0] = T.One;
        for (int set = 1; set < products.Length; set++)
        {
            products[set] = products[set & (set - 1)] * factors[int.TrailingZeroCount(set)];
        }

        return products;
    }
}
