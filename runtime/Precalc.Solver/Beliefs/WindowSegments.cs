using System.Runtime.CompilerServices;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Solver.Beliefs;

/// <summary>The segments that end at one vertex of a window, from one walk back over all sets, in doubles.</summary>
/// <remarks>
/// The vertex at distance d has its table from index 2^(d − 1), with an entry for each set of the vertices nearer than d that
/// reach the end. A reach is 0 or at least 2^(−53d), and so cannot underflow.
/// </remarks>
internal sealed class WindowSegments(DoubtGraph graph, int width)
{
    /// <summary>A longer sum is taken in runs of this many terms, which bounds its rounding.</summary>
    private const int RunLength = 32;

    /// <summary>By the distances of both ends from the last vertex, the nearer first.</summary>
    private readonly double[] _doubts = new double[(width + 1) * (width + 1)];
    private readonly Real[] _weights = new Real[2 << width];
    private readonly BlockedOpen<Real>[] _edges = new BlockedOpen<Real>[1 << width];
    private readonly Real[] _worths = new Real[1 << width];
    private readonly Division<Real>[] _sums = new Division<Real>[width + 1];

    /// <summary>The longest doubted step into the vertex. Any longer segment is surely joined.</summary>
    public int Longest { get; private set; }

    /// <summary>A bound on the roundings of any sum here.</summary>
    public int Roundings => (8 * width) + Math.Min(1 << width, RunLength + ((1 << width) / RunLength));

    public double Cut(int distance) => distance <= Longest ? _sums[distance].Missed.Value : 0;

    public double Reach(int distance) => distance <= Longest ? _sums[distance].Joined.Value : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndAt(int vertex)
    {
        Longest = graph.LongestEdgeInto(vertex);
        GatherDoubts(vertex);
        _weights[1] = Real.One;
        for (int distance = 1; distance <= Longest; distance++)
        {
            _sums[distance] = Pass(EdgesOf(distance));
        }
    }

    /// <summary>Finds for each nearer vertex how much a weighted sum of the reaches would lose, if no route could pass it.</summary>
    /// <param name="weights">The weight of each segment, by the segment's length.</param>
    /// <param name="losses">By the vertex's distance, up to below <see cref="Longest"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLosses(ReadOnlySpan<double> weights, Span<double> losses)
    {
        _worths.AsSpan(0, 1 << Longest).Clear();
        for (int distance = Longest; distance >= 1; distance--)
        {
            int count = 1 << (distance - 1);

            // Minus the cut changes just as the reach does, and the smaller of the two keeps more digits.
            var weight = new Real(weights[distance]);
            (Real ifBlocked, Real ifOpen) =
                Cut(distance) < Reach(distance) ? (Real.Zero - weight, Real.Zero) : (Real.Zero, weight);
            ReadOnlySpan<BlockedOpen<Real>> edges = _edges.AsSpan(count, count);
            ReadOnlySpan<Real> joined = _weights.AsSpan(3 * count, count);
            Span<Real> without = _worths.AsSpan(0, count);
            Span<Real> with = _worths.AsSpan(count, count);
            losses[distance] = 0;
            for (int start = 0; start < count; start += RunLength)
            {
                Real loss = Real.Zero;
                for (int set = start; set < Math.Min(count, start + RunLength); set++)
                {
                    loss += joined[set] * (with[set] - without[set]);
                    without[set] = edges[set].Mean(without[set] + ifBlocked, with[set] + ifOpen);
                }

                losses[distance] += loss.Value;
            }
        }
    }

    private void GatherDoubts(int vertex)
    {
        for (int nearer = 0; nearer < Longest; nearer++)
        {
            Span<double> row = _doubts.AsSpan(nearer * (width + 1), Longest + 1);
            row.Clear();
            foreach (Edge edge in graph.EdgesInto(vertex - nearer, firstStart: vertex - Longest))
            {
                row[vertex - edge.From] = edge.Doubt;
            }
        }
    }

    /// <summary>Fills the table of the edges from a vertex to the end and to each set, which doubles with each nearer vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<BlockedOpen<Real>> EdgesOf(int distance)
    {
        Span<BlockedOpen<Real>> table = _edges.AsSpan(1 << (distance - 1), 1 << (distance - 1));
        table[0] = BlockedOpen.OfEdge<Real>(_doubts[distance]);
        for (int nearer = 1, half = 1; nearer < distance; nearer++, half *= 2)
        {
            BlockedOpen<Real> edge = BlockedOpen.OfEdge<Real>(_doubts[(nearer * (width + 1)) + distance]);
            for (int set = 0; set < half; set++)
            {
                table[half + set] = table[set].And(edge);
            }
        }

        return table;
    }

    /// <summary>Divides the weight of each set by a vertex's edges, and returns the cut and the reach from that vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Division<Real> Pass(ReadOnlySpan<BlockedOpen<Real>> edges)
    {
        int count = edges.Length;
        ReadOnlySpan<Real> before = _weights.AsSpan(count, count);
        Span<Real> missed = _weights.AsSpan(2 * count, count);
        Span<Real> joined = _weights.AsSpan(3 * count, count);
        Division<Real> total = Division<Real>.Zero;
        for (int start = 0; start < count; start += RunLength)
        {
            Division<Real> ofRun = Division<Real>.Zero;
            for (int set = start; set < Math.Min(count, start + RunLength); set++)
            {
                var division = Division<Real>.Of(before[set], edges[set]);
                (missed[set], joined[set]) = division;
                ofRun = ofRun.Plus(division);
            }

            total = total.Plus(ofRun);
        }

        return total;
    }
}
