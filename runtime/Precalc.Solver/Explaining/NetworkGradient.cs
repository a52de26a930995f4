using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Precalc.Solver;

/// <summary>
/// The derivatives of the probability that a network's free vertices are blocked, by running its sum backward. The first
/// vertices are walked, and the last are a polynomial, as in <see cref="SplitKernel"/>.
/// </summary>
/// <remarks>Slopes[u, v] is by the doubt from u to v, where u = FreeCount is the source and v = FreeCount the sink.</remarks>
internal sealed class NetworkGradient
{
    /// <summary>The polynomial and its two work arrays then fit the first-level cache, or nearly.</summary>
    private const int PolynomialBits = 11;

    /// <summary>A step of the walk takes about as long as this many terms of the polynomial.</summary>
    private const int TermsPerStep = 64;

    private readonly Network<Real> _network;
    private readonly int _count;
    private readonly int _right;
    private readonly (int Number, int Bits) _task;
    private readonly double[] _weights;
    private readonly double[] _weightSlopes;
    private readonly double[] _folded;
    private readonly double[] _foldedSlopes;
    private readonly Barrier<Real>[][] _into;
    private readonly double[][] _intoSlopes;
    private readonly double[,] _slopes;

    private NetworkGradient(Network<Real> network, int right, (int Number, int Bits) task)
    {
        (_network, _count, _right, _task) = (network, network.FreeCount, right, task);
        _weights = SplitKernel.WeightsOf(network, right);
        (_weightSlopes, _folded, _foldedSlopes) = (
            new double[1 << right],
            new double[1 << right],
            new double[1 << right]
        );
        _into = [.. Enumerable.Range(0, _count - right + 1).Select(_ => new Barrier<Real>[_count + 1])];
        _intoSlopes = Array.ConvertAll(_into, _ => new double[_count + 1]);
        _slopes = new double[_count + 1, _count + 1];
    }

    /// <summary>The work, in terms of the polynomial.</summary>
    public static double Cost(int free, bool isDelicate) =>
        Math.ScaleB(RightCount(free, isDelicate) == 0 ? TermsPerStep : 1, free);

    public static double[,] Of(Network<Real> network, bool isDelicate, Effort effort)
    {
        int right = RightCount(network.FreeCount, isDelicate);
        int taskBits = Math.Clamp((int)Math.Log2(Cost(network.FreeCount, isDelicate)) - 25, 0, 12);
        var parts = new double[1 << taskBits][,];
        effort.For(parts.Length, task =>
            parts[task] = effort.IsSpent
                ? new double[0, 0]
                : new NetworkGradient(network, right, (task, taskBits)).Run()
        );
        effort.ThrowIfCancelled();
        foreach (double[,] part in parts[1..])
        {
            for (int u = 0; u <= network.FreeCount; u++)
            {
                for (int v = 0; v <= network.FreeCount; v++)
                {
                    parts[0][u, v] += part[u, v];
                }
            }
        }

        return parts[0];
    }

    /// <summary>The polynomial gives only Blocked, whose differences have an absolute error. A delicate network is walked to its end.</summary>
    private static int RightCount(int free, bool isDelicate) =>
        free < PolynomialBits + 4 || isDelicate ? 0 : PolynomialBits;

    private double[,] Run()
    {
        _network.Sources.CopyTo(_into[0], 0);
        _into[0][_count] = Barrier<Real>.Closed;
        Walk(0, 0, 1);
        for (int v = 0; v < _count; v++)
        {
            _slopes[_count, v] = _intoSlopes[0][v];
        }

        AddSlopesOfWeights();
        return _slopes;
    }

    /// <summary>A branch of weight 0 is walked too, since a change of its mass would give it weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Barrier<Real> Walk(int t, int depth, double weight)
    {
        (Barrier<Real>[] into, double[] slopes) = (_into[depth], _intoSlopes[depth]);
        if (t == _count - _right)
        {
            double right = _right == 0 ? 1 : Polynomial(into, slopes, weight * into[_count].Blocked.Value);
            slopes[_count] += weight * right;
            return into[_count].And(Barrier<Real>.Of(right));
        }

        // A task takes one side of each of its first vertices, and counts the other as 0. The sum of all tasks is right.
        (bool misses, bool joins) =
            t < _task.Bits ? ((_task.Number >> t) % 2 == 0, (_task.Number >> t) % 2 == 1) : (true, true);
        Barrier<Real> missed = misses ? Walk(t + 1, depth, weight * into[t].Blocked.Value) : default,
            joined = default;
        if (joins)
        {
            (Barrier<Real>[] next, double[] nextSlopes) = (_into[depth + 1], _intoSlopes[depth + 1]);
            for (int v = t + 1; v <= _count; v++)
            {
                (next[v], nextSlopes[v]) = (into[v].And(_network.Between(t, v)), 0);
            }

            joined = Walk(t + 1, depth + 1, weight * into[t].Open.Value);
            for (int v = t + 1; v <= _count; v++)
            {
                slopes[v] += nextSlopes[v] * _network.Between(t, v).Blocked.Value;
                _slopes[t, v] += nextSlopes[v] * into[v].Blocked.Value;
            }
        }

        bool byOpen = t < _task.Bits ? _right == 0 : joined.Open < missed.Blocked;
        slopes[t] += weight * (byOpen ? joined.Open - missed.Open : missed.Blocked - joined.Blocked).Value;
        return into[t].Choose(missed, joined);
    }

    /// <summary>Horner's rule halves the weights once for each vertex. The step of length h is kept at h to 2h, for the way back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Polynomial(Barrier<Real>[] into, double[] slopes, double weight)
    {
        for (int bit = _right - 1; bit >= 0; bit--)
        {
            int half = 1 << bit;
            Span<double> source = bit == _right - 1 ? _weights : _folded.AsSpan(2 * half, 2 * half);
            TensorPrimitives.MultiplyAddEstimate(
                source[half..],
                into[_count - 1 - bit].Blocked.Value,
                source[..half],
                _folded.AsSpan(half, half)
            );
        }

        // The slope of a step is the same for its lower half, so one array serves all steps.
        _foldedSlopes[0] = weight;
        for (int bit = 0; bit < _right; bit++)
        {
            int half = 1 << bit;
            Span<double> source = bit == _right - 1 ? _weights : _folded.AsSpan(2 * half, 2 * half),
                lower = _foldedSlopes.AsSpan(0, half);
            double x = into[_count - 1 - bit].Blocked.Value;
            slopes[_count - 1 - bit] += TensorPrimitives.Dot<double>(lower, source[half..]);
            if (bit < _right - 1)
            {
                TensorPrimitives.Multiply(lower, x, _foldedSlopes.AsSpan(half, half));
            }
            else
            {
                TensorPrimitives.Add(lower, _weightSlopes.AsSpan(0, half), _weightSlopes.AsSpan(0, half));
                TensorPrimitives.MultiplyAddEstimate(lower, x, _weightSlopes.AsSpan(half), _weightSlopes.AsSpan(half));
            }
        }

        return _folded[1];
    }

    /// <summary>The weights were made by a walk back from the sink, a vertex for each bit. This undoes it, last bit first.</summary>
    private void AddSlopesOfWeights()
    {
        for (int bit = _right - 1; bit >= 0; bit--)
        {
            (int u, int half) = (_count - 1 - bit, 1 << bit);
            double[] blocked = new double[half],
                blockedSlopes = new double[half];
            for (int set = 0; set < half; set++)
            {
                blocked[set] =
                    set == 0
                        ? _network.Between(u, _count).Blocked.Value
                        : blocked[set - (1 << int.Log2(set))]
                            * _network.Between(u, _count - 1 - int.Log2(set)).Blocked.Value;
                _weights[set] += _weights[half + set];
                blockedSlopes[set] = _weights[set] * (_weightSlopes[set] - _weightSlopes[half + set]);
                _weightSlopes[set] = double.Lerp(_weightSlopes[half + set], _weightSlopes[set], blocked[set]);
            }

            for (int set = half - 1; set > 0; set--)
            {
                (int rest, int v) = (set - (1 << int.Log2(set)), _count - 1 - int.Log2(set));
                _slopes[u, v] += blockedSlopes[set] * blocked[rest];
                blockedSlopes[rest] += blockedSlopes[set] * _network.Between(u, v).Blocked.Value;
            }

            _slopes[u, _count] += blockedSlopes[0];
        }
    }
}
