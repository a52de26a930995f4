using System.Globalization;
using System.Numerics;

namespace Precalc.Solver;

/// <summary>The unnormalised plausibility and support of a pattern, in a graph of any size.</summary>
internal sealed class PatternBeliefs(Normalization whole, PathPattern pattern)
{
    /// <summary>A support from a complement is accurate down to this.</summary>
    private const double SmallestComplement = 1.0 / 256;

    private static readonly int[] StatesByRound = [1 << 9, 1 << 12, 1 << 15, 1 << 18];

    private readonly DoubtGraph _graph = whole.Graph;

    public Bracket Plausibility(double goal, Effort effort)
    {
        DoubtGraph given = _graph.Given(pattern);
        Bracket unfired = pattern
            .Avoiding.ToArray()
            .Aggregate(Bracket.One, (product, vertex) => product * Bracket.Complement(_graph.P(vertex)));
        return unfired.IsZero || CertainEvidence.FindClash(given) is not null
            ? Bracket.Zero
            : unfired * new Normalization(given).Narrow(goal, effort).Normalizer;
    }

    public Bracket Support(Bracket plausibility, Effort effort)
    {
        Bracket support = plausibility.OrLess();
        if (pattern.Through.Length + pattern.Avoiding.Length == 1)
        {
            // Every consistent path visits a vertex just if none avoids it, and that sum can use the kernel.
            var opposite = new PatternBeliefs(whole, PathPattern.Of(pattern.Avoiding, pattern.Through));
            support = whole.Normalizer - opposite.Plausibility(effort.Goal, effort.Share(0.5));
            if (
                support.Width() > effort.Goal
                && support.High.Over(whole.Normalizer.High) is var share and > SmallestComplement
            )
            {
                support =
                    whole.Narrow(effort.Goal * share / 2, effort.Share(0.5)).Normalizer
                    - opposite.Plausibility(effort.Goal * share / 2, effort);
            }
        }

        // The first round hopes that the support is near its upper bound. Later ones drop only what is far below its lower.
        for (int round = 0; round < StatesByRound.Length && support.Width() > 2 * effort.Goal; round++)
        {
            (Bracket kept, Bracket dropped) = Sweep(
                StatesByRound[round],
                round == 0 ? Scaled.Min(support.High, plausibility.High) : support.Low,
                effort
            );
            Bracket swept = kept + dropped.OrLess();
            support = swept.IsExact ? swept : support.Intersect(swept);
            if (effort.IsSpent)
            {
                break;
            }

            effort.Report(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Support of the pattern: the bounds differ by {support.Width():0.0e0} of the value"
                )
            );
            if (kept.Width() > effort.Goal && !whole.Normalizer.IsExact)
            {
                whole.Narrow(whole.Normalizer.Width() * effort.Goal / kept.Width() / 2, effort.Share(0.5));
            }
        }

        effort.ThrowIfCancelled();
        return support;
    }

    /// <summary>Segments that pass no vertex of the pattern take their Reach from the whole graph. Only the others are swept.</summary>
    private (Bracket Kept, Bracket Dropped) Sweep(int maxStates, Scaled scale, Effort effort)
    {
        int n = _graph.VertexCount;
        int[] lastDoubted = new int[n + 1];
        foreach (Link link in whole.Chain.Links)
        {
            lastDoubted[link.From] = link.To;
        }

        var ahead = new Queue<int>(pattern.Through.ToArray().Concat(pattern.Avoiding.ToArray()).Order());
        double[] doubts = new double[64];
        var sweep = new PatternSweep<Bracket>(pattern, (set, _) => Edges(set, doubts));
        sweep.Start(0, Bracket.One, 0, counts: false);
        (Chain<Bracket> chain, int origin, Bracket dropped) = (new(Bracket.One), 0, Bracket.Zero);
        Scaled negligible = scale * Scaled.From(1e-22);
        for (int t = 1; t <= n; t++)
        {
            ulong undoubted = 0;
            for (int u = sweep.States.Count == 0 ? t : Math.Max(1, t - 63); u <= t; u++)
            {
                doubts[u % 64] = u < t ? _graph.Q(u, t) : 0;
                undoubted |= lastDoubted[u] <= t ? 1UL << (u % 64) : 0;
            }

            Bracket notP = Bracket.Complement(_graph.P(t));
            Bracket arrival =
                sweep.Pass(t, notP, undoubted)
                + chain.Arrive(
                    t - origin,
                    whole
                        .Chain.Into(t)
                        .Where(link => link.From >= origin)
                        .Select(link => (link.From - origin, link.Reach))
                );
            Bracket fired = pattern.Avoiding.BinarySearch(t) >= 0 ? Bracket.Zero : Bracket.From(_graph.P(t)) * arrival;
            sweep.Start(t, fired, undoubted, counts: false);
            if (ahead.TryPeek(out int next) && next == t)
            {
                (chain, origin) = (new(fired), ahead.Dequeue());
            }
            else
            {
                chain.Append(notP, fired);
            }

            Bracket ifNotCounted = ahead.TryPeek(out next)
                ? whole.Chain.Gap(t, next + 1) * whole.Chain.AtMostAfter(next)
                : Bracket.Zero;
            dropped += Prune(
                sweep.States,
                t,
                effort.IsSpent ? 0 : maxStates,
                negligible,
                whole.Chain.AtMostAfter(t),
                ifNotCounted
            );
        }

        return (chain.Total(chain.Count) + sweep.End, dropped);
    }

    private static (Bracket Blocked, Bracket Open) Edges(ulong set, double[] doubts)
    {
        Barrier<Scaled> edges = Barrier<Scaled>.Closed;
        for (ulong rest = set; rest != 0; rest &= rest - 1)
        {
            edges = edges.And(Barrier<Scaled>.Of(doubts[BitOperations.TrailingZeroCount(rest)]));
        }

        int roundings = 3 * BitOperations.PopCount(set);
        return (new(edges.Blocked, edges.Blocked, roundings), new(edges.Open, edges.Open, roundings));
    }

    /// <summary>Drops the lightest states, and those whose oldest bit is needed again. Returns the most that they could have added.</summary>
    private static Bracket Prune(
        Dictionary<SweepState, Bracket> states,
        int t,
        int maxStates,
        Scaled negligible,
        Bracket ifCounted,
        Bracket ifNotCounted
    )
    {
        double cutOff = negligible.Log;
        if (states.Count > maxStates)
        {
            double[] logs = [.. states.Select(pair => Most(pair.Key, pair.Value).High.Log)];
            Array.Sort(logs);
            cutOff = Math.Max(cutOff, logs[^(maxStates + 1)]);
        }

        Bracket dropped = Bracket.Zero;
        foreach ((SweepState state, Bracket weight) in states)
        {
            if (
                Most(state, weight) is var most
                && (most.High.Log <= cutOff || ((state.Clean | state.Dirty) >> ((t + 1) % 64)) % 2 == 1)
            )
            {
                dropped += most;
                states.Remove(state);
            }
        }

        return dropped;

        Bracket Most(SweepState state, Bracket weight) => weight * (state.Counts ? ifCounted : ifNotCounted);
    }
}
