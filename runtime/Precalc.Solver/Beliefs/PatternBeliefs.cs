using System.Globalization;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>The unnormalised plausibility and support of a pattern, in a graph of any size.</summary>
/// <remarks>
/// Plausibility is a normalizer, that of the graph in which the pattern must hold. Support costs up to 3^n, so it is
/// bounded by sweeps that may keep more states in each round. A pattern of one vertex first tries a difference.
/// </remarks>
internal sealed class PatternBeliefs(Normalization whole, PathPattern pattern)
{
    /// <summary>A support from a difference is accurate down to this share of the normalizer.</summary>
    private const double SmallestDifference = 1.0 / 256;

    private static readonly int[] StatesByRound = [1 << 9, 1 << 12, 1 << 15, 1 << 18];

    public Bounds Plausibility(double goal, WorkBudget budget)
    {
        DoubtGraph given = whole.Graph.Given(pattern);
        Bounds avoidedAreQuiet = PathPlausibility.NoneFires(new BoundedMasses(whole.Graph), pattern.Avoiding);
        if (avoidedAreQuiet.IsZero || CertainEvidence.Clashes(given))
        {
            return Bounds.Zero;
        }

        var normalization = new Normalization(given);
        normalization.Narrow(goal, budget);
        return avoidedAreQuiet * normalization.Normalizer;
    }

    public Bounds Support(Bounds plausibility, WorkBudget budget)
    {
        bool isOneVertex = pattern.Through.Length + pattern.Avoiding.Length == 1;
        Bounds support = isOneVertex ? SupportByDifference(budget) : plausibility.OrLess();
        for (int round = 0; round < StatesByRound.Length && support.Width() > budget.GoalOfCompound; round++)
        {
            // The first round hopes that the support is near its upper bound. Later ones drop only what is far below
            // its lower.
            WideDouble expected = round == 0 ? WideDouble.Min(support.High, plausibility.High) : support.Low;
            (Bounds kept, Bounds dropped) = new BoundedPatternSweep(whole, pattern, StatesByRound[round], expected).Run(
                budget
            );
            Bounds swept = kept + dropped.OrLess();
            support = swept.IsExact ? swept : support.Intersect(swept);
            if (budget.IsSpent)
            {
                break;
            }

            budget.Report(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Support of the pattern: the bounds differ by {support.Width():0.0e0} of the value"
                )
            );

            // What was kept owes its width to the whole graph's segments, and more states would not narrow it.
            if (kept.Width() > budget.Goal && !whole.Normalizer.IsExact)
            {
                whole.Narrow(whole.Normalizer.Width() * budget.Goal / kept.Width() / 2, budget.Share(0.5));
            }
        }

        budget.ThrowIfCancelled();
        return support;
    }

    /// <summary>
    /// Every consistent path visits a vertex just if none avoids it, and the reverse. Both terms can be summed exactly.
    /// </summary>
    private Bounds SupportByDifference(WorkBudget budget)
    {
        var opposite = new PatternBeliefs(whole, PathPattern.Of(through: pattern.Avoiding, avoiding: pattern.Through));
        Bounds support = whole.Normalizer - opposite.Plausibility(budget.Goal, budget.Share(0.5));
        double share = support.High.Over(whole.Normalizer.High);
        if (support.Width() <= budget.Goal || share <= SmallestDifference)
        {
            return support;
        }

        // The difference magnifies the widths of both terms by 1 / share.
        double goalOfTerms = budget.Goal * share / 2;
        whole.Narrow(goalOfTerms, budget.Share(0.5));
        return whole.Normalizer - opposite.Plausibility(goalOfTerms, budget);
    }
}
