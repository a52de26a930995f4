using System.Runtime.CompilerServices;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Reliability;
using Precalc.Solver.Work;

namespace Precalc.Solver.Explaining;

/// <summary>
/// The derivatives of the probability that a network's free vertices are blocked, by the doubt on each edge.
/// </summary>
/// <remarks>
/// <para>
/// As in <see cref="ExactCutSum"/>, the left vertices are walked and the right ones summed together, here by a
/// <see cref="RightPolynomial"/>. The walk carries the probability of its branch down, and hands derivatives back up:
/// at each depth, by the Blocked of the edges from the reached set into each later vertex.
/// </para>
/// <para>Slopes[u, v] is by the doubt from u to v, where u = FreeCount is the source and v = FreeCount the sink.</para>
/// </remarks>
internal sealed class NetworkGradient
{
    /// <summary>The polynomial and its two work arrays then fit the first-level cache, or nearly.</summary>
    private const int RightVertices = 11;

    /// <summary>With fewer free vertices, the polynomial is evaluated too seldom to repay its tables.</summary>
    private const int FewestFreeForPolynomial = RightVertices + 4;

    /// <summary>A step of the walk takes about as long as this many terms of the polynomial.</summary>
    private const int TermsPerStep = 64;

    /// <summary>A task has about 2^25 terms, unless that would make more than 2^12 tasks.</summary>
    private const int CostBitsPerTask = 25;

    private const int MostTaskBits = 12;

    private readonly Network<Real> _network;
    private readonly TaskShare _share;

    /// <summary>Null if the walk runs to the end.</summary>
    private readonly RightPolynomial? _right;

    private readonly int _terminal;
    private readonly int _leftCount;

    /// <summary>
    /// By the number of vertices reached: the edges from them into each vertex, and the slope by their Blocked.
    /// </summary>
    private readonly BlockedOpen<Real>[][] _edgesInto;

    private readonly double[][] _slopesInto;
    private readonly double[,] _slopes;

    private NetworkGradient(Network<Real> network, RightPolynomial? right, TaskShare share)
    {
        _network = network;
        _right = right;
        _share = share;
        _terminal = network.FreeCount;
        _leftCount = network.FreeCount - (right is null ? 0 : RightVertices);
        _edgesInto = [.. Enumerable.Range(0, _leftCount + 1).Select(_ => new BlockedOpen<Real>[_terminal + 1])];
        _slopesInto = Array.ConvertAll(_edgesInto, _ => new double[_terminal + 1]);
        _slopes = new double[_terminal + 1, _terminal + 1];
    }

    /// <summary>The work, in terms of the polynomial.</summary>
    public static double Cost(int freeCount, bool isDelicate) =>
        Math.ScaleB(UsesPolynomial(freeCount, isDelicate) ? 1 : TermsPerStep, freeCount);

    public static double[,] Of(Network<Real> network, bool isDelicate, WorkBudget budget)
    {
        int costBits = (int)Math.Log2(Cost(network.FreeCount, isDelicate));
        int taskBits = Math.Clamp(costBits - CostBitsPerTask, 0, MostTaskBits);
        var parts = new double[1 << taskBits][,];
        budget.InParallel(parts.Length, task =>
        {
            // The budget has no time limit, so it is spent only when cancelled, and then nothing is added up.
            if (!budget.IsSpent)
            {
                RightPolynomial? right = UsesPolynomial(network.FreeCount, isDelicate)
                    ? RightPolynomial.Of(network, RightVertices)
                    : null;
                parts[task] = new NetworkGradient(network, right, new TaskShare(task, taskBits)).Run();
            }
        });
        budget.ThrowIfCancelled();
        return parts.Aggregate(AddInPlace);
    }

    /// <summary>
    /// The polynomial gives only Blocked, whose differences have an absolute error. A network is <i>delicate</i> if the
    /// normalizer would magnify that, because its Reach is tiny and matters. It is then walked to its end.
    /// </summary>
    private static bool UsesPolynomial(int freeCount, bool isDelicate) =>
        freeCount >= FewestFreeForPolynomial && !isDelicate;

    private static double[,] AddInPlace(double[,] total, double[,] part)
    {
        for (int from = 0; from < total.GetLength(0); from++)
        {
            for (int to = 0; to < total.GetLength(1); to++)
            {
                total[from, to] += part[from, to];
            }
        }

        return total;
    }

    private double[,] Run()
    {
        _network.Sources.CopyTo(_edgesInto[0], 0);
        _edgesInto[0][_terminal] = BlockedOpen<Real>.NoRoute;
        Walk(next: 0, depth: 0, weight: 1);
        for (int vertex = 0; vertex < _terminal; vertex++)
        {
            _slopes[_terminal, vertex] = _slopesInto[0][vertex];
        }

        _right?.AddSlopesOfOwnEdges(_slopes);
        return _slopes;
    }

    /// <summary>
    /// Returns the routes given this branch. One of weight 0 is walked too, since a change of its mass would give it
    /// weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BlockedOpen<Real> Walk(int next, int depth, double weight)
    {
        BlockedOpen<Real>[] edgesInto = _edgesInto[depth];
        double[] slopesInto = _slopesInto[depth];
        if (next == _leftCount)
        {
            BlockedOpen<Real> intoSink = edgesInto[_terminal];
            double rightBlocked = _right?.Evaluate(edgesInto, slopesInto, weight * intoSink.Blocked.Value) ?? 1;
            slopesInto[_terminal] += weight * rightBlocked;
            return intoSink.And(BlockedOpen.OfEdge<Real>(rightBlocked));
        }

        BlockedOpen<Real> into = edgesInto[next];
        BlockedOpen<Real> ifMissed = _share.TakesMissed(next)
            ? Walk(next + 1, depth, weight * into.Blocked.Value)
            : default;
        BlockedOpen<Real> ifJoined = _share.TakesJoined(next)
            ? WalkJoined(next, depth, weight * into.Open.Value)
            : default;

        Real slope = IsSlopeByOpen(next, ifMissed, ifJoined)
            ? ifJoined.Open - ifMissed.Open
            : ifMissed.Blocked - ifJoined.Blocked;
        slopesInto[next] += weight * slope.Value;
        return into.Choose(ifMissed, ifJoined);
    }

    /// <summary>The slope at a vertex is a difference of Blocked, or equally of Open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSlopeByOpen(int vertex, BlockedOpen<Real> ifMissed, BlockedOpen<Real> ifJoined)
    {
        if (_share.Splits(vertex))
        {
            // Tasks that each see one branch must all choose alike, or their parts would not add up. Only a delicate
            // network is large enough for tasks and yet has no polynomial, and its Open is the tiny one.
            return _right is null;
        }

        // The smaller pair has the digits.
        return ifJoined.Open < ifMissed.Blocked;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BlockedOpen<Real> WalkJoined(int vertex, int depth, double weight)
    {
        BlockedOpen<Real>[] edgesInto = _edgesInto[depth];
        BlockedOpen<Real>[] deeperEdges = _edgesInto[depth + 1];
        double[] slopesInto = _slopesInto[depth];
        double[] deeperSlopes = _slopesInto[depth + 1];
        for (int later = vertex + 1; later <= _terminal; later++)
        {
            deeperEdges[later] = edgesInto[later].And(_network.Between(vertex, later));
            deeperSlopes[later] = 0;
        }

        BlockedOpen<Real> routes = Walk(vertex + 1, depth + 1, weight);

        // Each deeper Blocked is a product of two factors, and passes its slope to both.
        for (int later = vertex + 1; later <= _terminal; later++)
        {
            slopesInto[later] += deeperSlopes[later] * _network.Between(vertex, later).Blocked.Value;
            _slopes[vertex, later] += deeperSlopes[later] * edgesInto[later].Blocked.Value;
        }

        return routes;
    }
}
