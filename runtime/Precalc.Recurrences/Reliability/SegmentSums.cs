using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Reliability;

/// <summary>Cut(a, b), the probability that no open route leads from a to b, and its complement Reach(a, b).</summary>
/// <remarks>
/// <para>
/// The segment is split in the middle. A walk from a gives the set A that it reaches on the left, and a walk back from
/// b the set B that reaches b on the right. The segment is cut if every edge from A to B is blocked:
/// </para>
/// <code>
/// Cut(a, b) = Σ_A weight(A) · Blocked(A, b) · Σ_B weight(B) · Π Blocked(A, v)      over v in B
/// </code>
/// <para>
/// The inner sum is a polynomial in the Blocked(A, v), which Horner's rule evaluates in one multiply-add for each B.
/// Where known masses leave few sets possible, one walk over just those is cheaper. The solver's ExactCutSum is the
/// same split, laid out for vector lanes and caches, which a sum over any number type cannot be.
/// </para>
/// </remarks>
public sealed class SegmentSums<T>(Masses<T> masses, WalkTables<T> forward, WalkTables<T> backward)
    where T : struct, IScalar<T>
{
    /// <summary>
    /// A longer segment can be expanded only if known masses make it narrow, and the split would not notice that.
    /// </summary>
    private const int MostInnerVerticesToSplit = 16;

    private const int OperationsPerWalkState = 3;

    private readonly Dictionary<(ulong Reached, int Next, int End), CutReach> _walked = [];

    public T Cut(int a, int b)
    {
        if (masses.Q(a, b).IsZero)
        {
            return T.Zero;
        }

        return IsWalkCheaper(a, b) ? Walk(VertexSet.Of(a), a + 1, b).Cut : SplitCut(a, b);
    }

    /// <summary>1 − <see cref="Cut"/>, from non-negative terms.</summary>
    public T Reach(int a, int b)
    {
        if (masses.Q(a, b).IsZero)
        {
            return T.One;
        }

        return IsWalkCheaper(a, b) ? Walk(VertexSet.Of(a), a + 1, b).Reach : SplitReach(a, b);
    }

    public bool IsWalkCheaper(int a, int b)
    {
        int inner = b - a - 1;
        if (inner > MostInnerVerticesToSplit)
        {
            return true;
        }

        int states = 0;
        for (int next = a + 1; next < b; next++)
        {
            ulong active = masses.StillActive(VertexSet.Range(a, next - 1), next);
            states += 1 << VertexSet.Count(active);
        }

        int walkCost = OperationsPerWalkState * states;
        int splitCost = (1 << inner) - 1;
        return walkCost < splitCost;
    }

    /// <summary>
    /// The numbers of inner vertices in the two halves. The right is the larger, since its sum is the cheaper.
    /// </summary>
    private static (int Left, int Right) Halves(int a, int b)
    {
        int inner = b - a - 1;
        int left = Math.Max(0, (inner - 1) / 2);
        return (left, inner - left);
    }

    /// <summary>The sums over the vertices from next up to b, given the set reached so far.</summary>
    private CutReach Walk(ulong reachedSoFar, int next, int b)
    {
        // Forgetting the vertices that lead nowhere lets states merge.
        ulong reached = masses.StillActive(reachedSoFar, next);
        bool isDecided = next == b || reached == 0 || forward.Blocked(reached, b).IsZero;
        if (isDecided)
        {
            return new CutReach(forward.Blocked(reached, b), forward.Open(reached, b));
        }

        if (_walked.TryGetValue((reached, next, b), out CutReach known))
        {
            return known;
        }

        T blocked = forward.Blocked(reached, next);
        T open = forward.Open(reached, next);
        CutReach ifMissed = blocked.IsZero ? CutReach.Zero : Walk(reached, next + 1, b);
        CutReach ifJoined = open.IsZero ? CutReach.Zero : Walk(reached | VertexSet.Of(next), next + 1, b);
        var sums = new CutReach(
            Cut: (blocked * ifMissed.Cut) + (open * ifJoined.Cut),
            Reach: (blocked * ifMissed.Reach) + (open * ifJoined.Reach)
        );
        _walked[(reached, next, b)] = sums;
        return sums;
    }

    private T SplitCut(int a, int b)
    {
        (int left, int right) = Halves(a, b);
        T[] leftWeights = forward.Weights(a, left);
        T[] rightWeights = backward.Weights(b, right);
        T cut = T.Zero;
        for (int index = 0; index < leftWeights.Length; index++)
        {
            ulong reached = forward.ReachedSet(a, index);
            cut += leftWeights[index] * forward.Blocked(reached, b) * SumOverRightSets(rightWeights, reached, b);
        }

        return cut;
    }

    /// <summary>An open edge leads from A to b itself, or else to some last vertex of B.</summary>
    private T SplitReach(int a, int b)
    {
        (int left, int right) = Halves(a, b);
        T[] leftWeights = forward.Weights(a, left);
        T reach = T.Zero;
        for (int index = 0; index < leftWeights.Length; index++)
        {
            ulong reached = forward.ReachedSet(a, index);
            T throughRight = T.Zero;
            for (int steps = 1; steps <= right; steps++)
            {
                // The upper half of the table has the sets in which vertex b − steps reaches b.
                ReadOnlySpan<T> reachingB = backward.Weights(b, steps).AsSpan(1 << (steps - 1));
                throughRight += forward.Open(reached, b - steps) * SumOverRightSets(reachingB, reached, b);
            }

            reach += leftWeights[index] * (forward.Open(reached, b) + (forward.Blocked(reached, b) * throughRight));
        }

        return reach;
    }

    /// <summary>Σ_B weight(B) · Π Blocked(reached, v), by Horner's rule on the highest bit of B.</summary>
    private T SumOverRightSets(ReadOnlySpan<T> weights, ulong reached, int b)
    {
        int half = weights.Length / 2;
        if (half == 0)
        {
            return weights[0];
        }

        int vertex = b - 1 - int.Log2(half);
        T withoutVertex = SumOverRightSets(weights[..half], reached, b);
        T withVertex = forward.Blocked(reached, vertex) * SumOverRightSets(weights[half..], reached, b);
        return withoutVertex + withVertex;
    }

    private readonly record struct CutReach(T Cut, T Reach)
    {
        public static CutReach Zero => new(T.Zero, T.Zero);
    }
}
