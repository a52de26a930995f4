using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Reliability;

/// <summary>
/// For every set of a network's last free vertices, the probability that exactly those reach the sink. Bit i of a set
/// is the i-th vertex from the end. The weights are laid out as the matrix that
/// <see cref="ExactCutTask{TWidth, TVector}"/> multiplies by.
/// </summary>
internal sealed class RightHalf
{
    /// <summary>
    /// The rows that the inner loop of the product takes together. It is unrolled by hand for this many.
    /// </summary>
    public const int RowsAtOnce = 6;

    private RightHalf(int vertexCount)
    {
        VertexCount = vertexCount;
        RowSums = new double[1 << HighBits];
        int groups = (RowSums.Length + RowsAtOnce - 1) / RowsAtOnce;
        Matrix = new double[(groups * RowsAtOnce) << LowBits];
    }

    public int VertexCount { get; }

    /// <summary>The bits of a set that give its column.</summary>
    public int LowBits => VertexCount / 2;

    /// <summary>The bits of a set that give its row.</summary>
    public int HighBits => VertexCount - LowBits;

    /// <summary>
    /// Each group of rows is stored column by column, in the order of use. The last is padded with zeros.
    /// </summary>
    public double[] Matrix { get; }

    public double[] RowSums { get; }

    public static RightHalf Of(Network<Real> network, int vertexCount)
    {
        var half = new RightHalf(vertexCount);
        double[] weights = WeightsBySet(network, vertexCount);
        int columns = 1 << half.LowBits;
        for (int row = 0; row < half.RowSums.Length; row++)
        {
            int rowInGroup = row % RowsAtOnce;
            int groupStart = (row - rowInGroup) * columns;
            for (int column = 0; column < columns; column++)
            {
                double weight = weights[(row * columns) + column];
                half.Matrix[groupStart + (column * RowsAtOnce) + rowInGroup] = weight;
                half.RowSums[row] += weight;
            }
        }

        return half;
    }

    /// <summary>A walk back from the sink, which doubles the table for each vertex.</summary>
    public static double[] WeightsBySet(Network<Real> network, int vertexCount)
    {
        int lastVertex = network.FreeCount - 1;
        double[] weights = new double[1 << vertexCount];
        weights[0] = 1;

        // For each set of later vertices, the edges to it and to the sink from the vertex being added.
        var onward = new BlockedOpen<Real>[1 << Math.Max(0, vertexCount - 1)];
        for (int bit = 0; bit < vertexCount; bit++)
        {
            ReadOnlySpan<double> doubts = network.DoubtsFrom(lastVertex - bit);
            onward[0] = network.Sinks[lastVertex - bit];
            for (int set = 1; set < 1 << bit; set++)
            {
                int topBit = int.Log2(set);
                onward[set] = onward[set - (1 << topBit)].And(BlockedOpen.OfEdge<Real>(doubts[lastVertex - topBit]));
            }

            for (int set = 0; set < 1 << bit; set++)
            {
                weights[(1 << bit) + set] = weights[set] * onward[set].Open.Value;
                weights[set] *= onward[set].Blocked.Value;
            }
        }

        return weights;
    }
}
