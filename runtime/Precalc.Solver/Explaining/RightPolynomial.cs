using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Reliability;

namespace Precalc.Solver.Explaining;

/// <summary>The sum over the right half of a network, with its derivatives.</summary>
/// <remarks>
/// With x_v the probability that the edges from the reached set into v are blocked, the right half is cut off with
/// probability Σ_B weight(B) · Π x_v, over v in B. Horner's rule folds the table of weights in half once for each
/// vertex, and the same folds backward give the slopes by each x_v. The slopes by the weights are collected over all
/// evaluations, and passed on to the right half's own edges once, at the end.
/// </remarks>
internal sealed class RightPolynomial
{
    private readonly Network<Real> _network;
    private readonly int _bits;
    private readonly double[] _weights;
    private readonly double[] _weightSlopes;

    /// <summary>The fold of length h is kept at h to 2h, for the way back.</summary>
    private readonly double[] _folds;

    /// <summary>
    /// The slopes by a fold are also those by the lower half of the one before, so one array serves all.
    /// </summary>
    private readonly double[] _foldSlopes;

    private RightPolynomial(Network<Real> network, int bits, double[] weights)
    {
        _network = network;
        _bits = bits;
        _weights = weights;
        _weightSlopes = new double[weights.Length];
        _folds = new double[weights.Length];
        _foldSlopes = new double[weights.Length];
    }

    public static RightPolynomial Of(Network<Real> network, int vertexCount) =>
        new(network, vertexCount, RightHalf.WeightsBySet(network, vertexCount));

    /// <summary>Returns the sum, and adds its slopes, times a weight, to <paramref name="slopesInto"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(BlockedOpen<Real>[] edgesInto, double[] slopesInto, double weight)
    {
        for (int bit = _bits - 1; bit >= 0; bit--)
        {
            int half = 1 << bit;
            ReadOnlySpan<double> unfolded = BeforeFolding(bit);
            double x = edgesInto[VertexOf(bit)].Blocked.Value;
            TensorPrimitives.MultiplyAddEstimate(unfolded[half..], x, unfolded[..half], _folds.AsSpan(half, half));
        }

        _foldSlopes[0] = weight;
        for (int bit = 0; bit < _bits; bit++)
        {
            int half = 1 << bit;
            ReadOnlySpan<double> slopes = _foldSlopes.AsSpan(0, half);
            double x = edgesInto[VertexOf(bit)].Blocked.Value;
            slopesInto[VertexOf(bit)] += TensorPrimitives.Dot(slopes, BeforeFolding(bit)[half..]);
            if (bit < _bits - 1)
            {
                TensorPrimitives.Multiply(slopes, x, _foldSlopes.AsSpan(half, half));
            }
            else
            {
                TensorPrimitives.Add(slopes, _weightSlopes.AsSpan(0, half), _weightSlopes.AsSpan(0, half));
                TensorPrimitives.MultiplyAddEstimate(slopes, x, _weightSlopes.AsSpan(half), _weightSlopes.AsSpan(half));
            }
        }

        return _folds[1];
    }

    /// <summary>Runs <see cref="RightHalf.WeightsBySet"/> backward, last bit first. That uses up the weights.</summary>
    public void AddSlopesOfOwnEdges(double[,] slopes)
    {
        for (int bit = _bits - 1; bit >= 0; bit--)
        {
            double[] blocked = BlockedOnward(bit);
            double[] blockedSlopes = UndoDoubling(blocked);
            PassToEdges(VertexOf(bit), blocked, blockedSlopes, slopes);
        }
    }

    private static int WithoutTopBit(int set) => set - (1 << int.Log2(set));

    private int VertexOf(int bit) => _network.FreeCount - 1 - bit;

    private ReadOnlySpan<double> BeforeFolding(int bit) =>
        bit == _bits - 1 ? _weights : _folds.AsSpan(2 << bit, 2 << bit);

    /// <summary>
    /// For each set of later vertices, the probability that a vertex's edges to it and to the sink are blocked.
    /// </summary>
    private double[] BlockedOnward(int bit)
    {
        int vertex = VertexOf(bit);
        double[] blocked = new double[1 << bit];
        blocked[0] = _network.Sinks[vertex].Blocked.Value;
        for (int set = 1; set < blocked.Length; set++)
        {
            blocked[set] =
                blocked[WithoutTopBit(set)] * _network.Between(vertex, VertexOf(int.Log2(set))).Blocked.Value;
        }

        return blocked;
    }

    /// <summary>
    /// A weight w was split into w · blocked and w · (1 − blocked). This joins them again, and returns the slopes by
    /// blocked.
    /// </summary>
    private double[] UndoDoubling(double[] blocked)
    {
        int half = blocked.Length;
        double[] blockedSlopes = new double[half];
        for (int set = 0; set < half; set++)
        {
            _weights[set] += _weights[half + set];
            blockedSlopes[set] = _weights[set] * (_weightSlopes[set] - _weightSlopes[half + set]);
            _weightSlopes[set] = double.Lerp(_weightSlopes[half + set], _weightSlopes[set], blocked[set]);
        }

        return blockedSlopes;
    }

    /// <summary>Runs <see cref="BlockedOnward"/> backward.</summary>
    private void PassToEdges(int vertex, double[] blocked, double[] blockedSlopes, double[,] slopes)
    {
        for (int set = blocked.Length - 1; set > 0; set--)
        {
            int rest = WithoutTopBit(set);
            int target = VertexOf(int.Log2(set));
            slopes[vertex, target] += blockedSlopes[set] * blocked[rest];
            blockedSlopes[rest] += blockedSlopes[set] * _network.Between(vertex, target).Blocked.Value;
        }

        slopes[vertex, _network.FreeCount] += blockedSlopes[0];
    }
}
