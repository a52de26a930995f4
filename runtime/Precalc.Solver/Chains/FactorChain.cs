using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Chains;

/// <summary>A <see cref="Chain{T}"/> over bounded factors, from a first position to a last, which both fire.</summary>
/// <remarks>
/// It runs forward for its total. It also runs backward, on demand, because the sum before a factor times the sum after
/// it is the derivative of the total by that factor. That tells how much each factor matters.
/// </remarks>
/// <param name="credibilities">The probability that each position fires. Those of the ends are 1.</param>
/// <param name="factorsInto">The factors into each position, by ascending start.</param>
/// <param name="missingAreZero">
/// False for segments, where a factor that is not listed is 1. True for pieces, where it is 0. Those into each position
/// must then be an unbroken run, with the one from the position before, as <see cref="Chain{T}.Arrive"/> needs.
/// </param>
internal sealed class FactorChain<TFactor>(double[] credibilities, TFactor[][] factorsInto, bool missingAreZero)
    where TFactor : ChainFactor
{
    private ChainSums<Bounds>? _forward;
    private ChainSums<Bounds>? _backward;

    /// <summary>The factors out of each position, by descending end.</summary>
    private TFactor[][]? _factorsOutOf;

    public Bounds Total => Before(Last);

    public IEnumerable<TFactor> Factors => factorsInto.SelectMany(factors => factors);

    private int Last => credibilities.Length - 1;

    private ChainSums<Bounds> Forward =>
        _forward ?? throw new InvalidOperationException("The chain has not been summed.");

    /// <summary>The sums of the mirrored chain, whose position i is position Last − i of this chain.</summary>
    private ChainSums<Bounds> Backward => _backward ??= SumBackward();

    public TFactor[] Into(int position) => factorsInto[position];

    /// <summary>The sum over the chains up to a position, given that it fires.</summary>
    public Bounds Before(int position) => Forward.Arrivals[position];

    /// <summary>The sum over the chains onward from a position, given that it fires.</summary>
    public Bounds After(int position) => Backward.Arrivals[Last - position];

    /// <summary>
    /// The sum over the chains onward from a position, if the next fired position is surely reached. This is an upper bound
    /// whatever came before.
    /// </summary>
    public Bounds AtMostAfter(int position) => Backward.Chain.Total(Last - position);

    /// <summary>The probability that no position between two fires.</summary>
    public Bounds Gap(int from, int to) => Forward.Chain.Gap(from, to);

    /// <summary>The mean factor into a position, over which position before <paramref name="first"/> is the last to fire.</summary>
    public Bounds ReachFromBefore(int first, int position)
    {
        TFactor[] crossing = Array.FindAll(factorsInto[position], factor => factor.From < first);
        Bounds all = Forward.Chain.Total(first);
        Bounds reached =
            Forward.Chain.Arrive<TFactor>(first, crossing, factor => factor.From, factor => factor.Reach) / all;
        Bounds cut = crossing.Aggregate(Bounds.Zero, (sum, factor) =>
            sum + (Forward.Chain.Fired(factor.From) * Gap(factor.From, first) * factor.Cut)
        );

        // A quotient has the widths of both its parts, so the smaller of the two tells more. So too for their rounding.
        return reached.Widened().Intersect((Bounds.One - (cut / all).Widened()).Widened());
    }

    /// <summary>Sums from the factors as they now are. Nothing above holds before this has run.</summary>
    public void Update()
    {
        _forward = SumForward(position => Bounds.From(credibilities[position]), factor => factor.Value);
        _backward = null;
    }

    /// <summary>The forward sum in any number type.</summary>
    public ChainSums<T> SumForward<T>(Func<int, T> credibilityAt, Func<TFactor, T> valueOf)
        where T : struct, IScalar<T> =>
        Sum(credibilityAt, position => factorsInto[position], factor => factor.From, valueOf);

    /// <summary>
    /// Each factor with its lead: the sum before its start, given that this fires, times the probability that nothing
    /// inside it does.
    /// </summary>
    public IEnumerable<(TFactor Factor, Bounds Lead)> Leads()
    {
        foreach (TFactor[] factors in factorsInto)
        {
            // From the shortest factor to the longest, so that each gap extends the one before.
            Bounds gap = Bounds.One;
            for (int i = factors.Length - 1; i >= 0; i--)
            {
                TFactor factor = factors[i];
                bool isShortest = i == factors.Length - 1;
                int newPartEnd = isShortest ? factor.To : factors[i + 1].From + 1;
                gap *= Gap(factor.From, newPartEnd);
                yield return (factor, Before(factor.From) * gap);
            }
        }
    }

    /// <summary>The derivative of the total by a factor.</summary>
    public Bounds Weight(TFactor factor, Bounds lead) =>
        lead * Bounds.From(credibilities[factor.From]) * Bounds.From(credibilities[factor.To]) * After(factor.To);

    private ChainSums<Bounds> SumBackward()
    {
        TFactor[][] outOf = _factorsOutOf ??= GroupByStart();
        return Sum(
            credibilityAt: position => Bounds.From(credibilities[Last - position]),
            factorsAt: position => outOf[Last - position],
            startOf: factor => Last - factor.To,
            valueOf: factor => factor.Value
        );
    }

    private ChainSums<T> Sum<T>(
        Func<int, T> credibilityAt,
        Func<int, TFactor[]> factorsAt,
        Func<TFactor, int> startOf,
        Func<TFactor, T> valueOf
    )
        where T : struct, IScalar<T>
    {
        var chain = new Chain<T>(origin: T.One, capacity: Last);
        var arrivals = new T[Last + 1];
        arrivals[0] = T.One;
        for (int position = 1; position <= Last; position++)
        {
            T credibility = credibilityAt(position);
            arrivals[position] = chain.Arrive(
                position,
                factorsAt(position),
                startOf,
                valueOf,
                earlierAreZero: missingAreZero
            );
            chain.Append(quiet: T.One - credibility, fired: credibility * arrivals[position]);
        }

        return new ChainSums<T>(chain, arrivals);
    }

    private TFactor[][] GroupByStart()
    {
        int[] unplaced = new int[Last + 1];
        foreach (TFactor factor in Factors)
        {
            unplaced[factor.From]++;
        }

        // Factors come by ascending end, so each list is filled from its back.
        TFactor[][] outOf = Array.ConvertAll(unplaced, count => new TFactor[count]);
        foreach (TFactor factor in Factors)
        {
            unplaced[factor.From]--;
            outOf[factor.From][unplaced[factor.From]] = factor;
        }

        return outOf;
    }
}

/// <summary>A chain that has been run to its end, with its arrival at each position.</summary>
internal sealed record ChainSums<T>(Chain<T> Chain, T[] Arrivals)
    where T : struct, IScalar<T>;
