using Precalc.Recurrences.Numbers;
using Precalc.Solver.Search;

namespace Precalc.Solver.Explaining;

/// <summary>Finds the smallest move of one mass past which two paths change places.</summary>
/// <remarks>
/// Both share the normalizer, and an unnormalised value is linear in each mass. So the tie follows from the values and one
/// slope each. But slopes cannot tell a tie just short of 0 or 1 from one that is never passed. There both paths are
/// worked out again with the mass at that end, where nothing cancels.
/// </remarks>
/// <param name="evidence">The masses.</param>
/// <param name="leader">The value of the path in front.</param>
/// <param name="follower">The value of the path behind.</param>
/// <param name="valuesWith">Both values, with a mass at 0 or 1.</param>
internal sealed class TippingSearch(
    Evidence evidence,
    Gradient leader,
    Gradient follower,
    Func<MassId, double, (WideDouble Leader, WideDouble Follower)> valuesWith
)
{
    /// <summary>As a share of the larger value. A smaller difference may be the rounding of the slopes.</summary>
    private const double Margin = 1e-9;

    /// <summary>In masses times ends. All ends are looked at in a small graph, and the nearest in a large one.</summary>
    private const int MostWorkAtEnds = 100_000;

    /// <summary>Null if there is no such move.</summary>
    public TippingPoint? Nearest(IReadOnlyList<MassId> masses)
    {
        var larger = WideDouble.Max(leader.Value, follower.Value);
        WideDouble unit = larger.IsZero ? leader.Unit : larger;
        double lead = Math.Max(0, leader.Value.Over(unit) - follower.Value.Over(unit));

        TippingPoint? nearest = null;
        List<TippingPoint> ends = [];
        foreach ((int index, MassId mass) in masses.Index())
        {
            double from = evidence[mass];
            double slope = SlopeIn(unit, leader, index) - SlopeIn(unit, follower, index);
            bool rises = slope < 0;
            double room = rises ? 1 - from : from;
            double leadAtEnd = lead - (Math.Abs(slope) * room);
            if (leadAtEnd < -Margin)
            {
                nearest = Nearer(nearest, new TippingPoint(mass, from, from - (lead / slope), rises));
            }
            else if (leadAtEnd <= Margin && slope != 0 && room > 0)
            {
                ends.Add(new TippingPoint(mass, from, To: rises ? 1 : 0, rises));
            }
        }

        // Unless the paths all but tie now, such a tie is most of the way to its end.
        IEnumerable<TippingPoint> worthLook = ends.OrderBy(end => end.Distance)
            .Take(Math.Max(2, MostWorkAtEnds / masses.Count));
        foreach (
            TippingPoint end in worthLook.TakeWhile(end =>
                lead <= 2 * Margin || !(end.Distance / 2 > nearest?.Distance)
            )
        )
        {
            nearest = Nearer(nearest, ShortOf(end));
        }

        return nearest;
    }

    private static TippingPoint? Nearer(TippingPoint? known, TippingPoint? other) =>
        known is null || other?.Distance < known.Distance ? other : known;

    private static double SlopeIn(WideDouble unit, Gradient gradient, int index)
    {
        double slope = gradient.Slopes[index];
        WideDouble size = WideDouble.From(Math.Abs(slope)) * gradient.Unit;
        return Math.Sign(slope) * size.Over(unit);
    }

    /// <summary>The tie on the way to an end, or null if the leader is not behind even there.</summary>
    private TippingPoint? ShortOf(TippingPoint end)
    {
        (WideDouble leaderAtEnd, WideDouble followerAtEnd) = valuesWith(end.Mass, end.To);
        if (!(leaderAtEnd < Ranking.LowestTiedWith(followerAtEnd)))
        {
            return null;
        }

        WideDouble behind = followerAtEnd - leaderAtEnd;
        double shareOfWayLeft = behind.Over(behind + (leader.Value - follower.Value));
        return end with { To = end.To + (shareOfWayLeft * (end.From - end.To)) };
    }
}
