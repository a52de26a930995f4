using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Explaining;

/// <summary>The move of one mass that makes two paths tie.</summary>
internal sealed record TippingPoint(MassId Mass, double From, double To)
{
    /// <summary>The path behind must be able to pass the tie, and not only to reach it at a mass of 0 or 1.</summary>
    private const double Margin = 1e-9;

    /// <summary>
    /// The smallest move past which two paths change places, or null if there is none. Both share the normalizer, and
    /// an unnormalised value is linear in each mass, so the tie follows exactly from the values and one slope each.
    /// </summary>
    public static TippingPoint? Nearest(
        Evidence evidence,
        IReadOnlyList<MassId> masses,
        Gradient subject,
        Gradient rival,
        bool subjectLeads
    )
    {
        var larger = WideDouble.Max(subject.Value, rival.Value);
        WideDouble unit = larger.IsZero ? subject.Unit : larger;
        double lead = subject.Value.Over(unit) - rival.Value.Over(unit);

        List<TippingPoint> points = [];
        foreach ((int index, MassId mass) in masses.Index())
        {
            double slopeOfLead = SlopeIn(unit, subject, index) - SlopeIn(unit, rival, index);
            double tie = evidence[mass] - (lead / slopeOfLead);
            bool mustRise = subjectLeads == (slopeOfLead < 0);
            bool hasRoomToPass = mustRise ? tie < 1 - Margin : tie > Margin;
            if (Math.Abs(slopeOfLead) > Margin && tie is >= 0 and <= 1 && hasRoomToPass)
            {
                points.Add(new TippingPoint(mass, evidence[mass], tie));
            }
        }

        return points.MinBy(point => Math.Abs(point.To - point.From));
    }

    private static double SlopeIn(WideDouble unit, Gradient gradient, int index)
    {
        double slope = gradient.Slopes[index];
        WideDouble size = WideDouble.From(Math.Abs(slope)) * gradient.Unit;
        return Math.Sign(slope) * size.Over(unit);
    }
}
