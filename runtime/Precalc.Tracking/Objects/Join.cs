namespace Precalc.Tracking.Objects;

/// <summary>Two courses taken as one, be they one after the other or in turns.</summary>
/// <remarks>
/// The cost is that of all their fixes under one <see cref="Forecast"/> and the model's doubts, less the costs of the two
/// courses apart. A forecast soon forgets, so only the fixes near where the two courses overlap or meet are looked at.
/// </remarks>
internal sealed record Join(Course One, Course Other, double Cost, double CostOfDoubts, double LongestStep)
{
    /// <summary>A forecast depends little on what happened more than so many fixes ago.</summary>
    private const int Memory = 10;

    /// <summary>At this cost the two are surely not one object, and the sum stops.</summary>
    private const double HopelessCost = 500;

    /// <summary>A join is familiar if it needs no step more than so many times as long as the courses already have.</summary>
    private const double FamiliarStretch = 3;

    /// <summary>A familiar join costs less.</summary>
    private const double FamiliarDiscount = 15;

    /// <summary>Two courses can always share out one object's fixes so that each gets those that suit it. That gain shows nothing.</summary>
    private const double DiscountPerFixInTurns = 2;

    /// <summary>A few stray fixes where two long courses overlap must not keep them apart.</summary>
    private const double DiscountPerFixOfShorter = 0.25;

    /// <summary>What a change of behaviour costs. Each factor of e by which its gap exceeds the usual one costs as much again.</summary>
    private const double PriceOfChange = 4;

    public static Join Of(Course one, Course other, Fix[] fixes, DoubtModel model)
    {
        int laterStart = Math.Max(one.First, other.First);
        int earlierEnd = Math.Min(one.Last, other.Last);
        (int from, int to) = (Math.Min(laterStart, earlierEnd), Math.Max(laterStart, earlierEnd));
        ReadOnlySpan<int> restOfOne = Near(one, from, to);
        ReadOnlySpan<int> restOfOther = Near(other, from, to);
        (Walk ofOne, Walk ofOther, Walk ofBoth) = (new(model), new(model), new(model));
        int inTurns = Math.Min(
            one.CountBefore(to) - one.CountBefore(from),
            other.CountBefore(to) - other.CountBefore(from)
        );
        double discount =
            FamiliarDiscount
            + (DiscountPerFixInTurns * inTurns)
            + (laterStart < earlierEnd ? DiscountPerFixOfShorter * Math.Min(one.Count, other.Count) : 0);
        double cost = 0;
        while (restOfOne.Length + restOfOther.Length > 0 && cost < HopelessCost + discount)
        {
            bool isOneNext = restOfOther.IsEmpty || (!restOfOne.IsEmpty && restOfOne[0] < restOfOther[0]);
            ref ReadOnlySpan<int> rest = ref isOneNext ? ref restOfOne : ref restOfOther;
            Fix fix = fixes[rest[0]];
            cost += ofBoth.GoTo(fix) - (isOneNext ? ofOne : ofOther).GoTo(fix);
            rest = rest[1..];
        }

        double longestSoFar = Math.Max(one.LongestStep, other.LongestStep);
        double ofDoubts = ofBoth.CostOfDoubts - ofOne.CostOfDoubts - ofOther.CostOfDoubts;
        double usualLogGap = Math.Max(ofOne.UsualLogGap, ofOther.UsualLogGap);
        Gap? gap = earlierEnd < laterStart ? new Gap(fixes[earlierEnd], fixes[laterStart], usualLogGap) : null;
        Walk ofEarlier = one.Last == earlierEnd ? ofOne : ofOther;
        bool strayedUnseen = gap is { HasMovedUnseen: true } && !ofEarlier.LeadsTo(gap.After);
        bool isFamiliar = ofBoth.LongestStep <= FamiliarStretch * longestSoFar && !strayedUnseen;
        cost -= isFamiliar ? discount : 0;
        cost = gap is null ? cost : Math.Min(cost, gap.CostOfChange + ofDoubts);
        return new Join(one, other, cost, ofDoubts, Math.Max(longestSoFar, ofBoth.LongestStep));
    }

    public Course ToCourse()
    {
        // Only the overlap needs sorting, and a long course mostly takes in a short one near its end.
        (Course earlier, Course later) = One.First < Other.First ? (One, Other) : (Other, One);
        int[] indexes = [.. earlier.Indexes, .. later.Indexes];
        indexes.AsSpan(earlier.CountBefore(later.First)).Sort();
        return new Course(indexes, LongestStep);
    }

    private static ReadOnlySpan<int> Near(Course course, int from, int to) =>
        course.Indexes.AsSpan(
            Math.Max(0, course.CountBefore(from) - Memory)..Math.Min(course.Count, course.CountBefore(to) + Memory)
        );

    /// <summary>The step from the end of one course to the start of the other.</summary>
    private sealed record Gap(Fix Before, Fix After, double UsualLogGap)
    {
        /// <summary>After a long silence, a fix at another place may as well be of a new object.</summary>
        public bool HasMovedUnseen =>
            LogSilence > Math.Log(Course.GapsInLongSilence)
            && Before.Position.DistanceTo(After.Position) > Before.ErrorMetres + After.ErrorMetres;

        /// <summary>
        /// A ship that leaves its berth changes its speed and its rate of reports at once. Its forecast then starts afresh,
        /// which is believable only if the ship has not been silent.
        /// </summary>
        public double CostOfChange => new Forecast(Before).CostOf(After) + (PriceOfChange * (1 + LogSilence));

        private double LogSilence => Math.Max(0, Forecast.LogGap(Before, After) - UsualLogGap);
    }

    /// <summary>Takes a forecast along fixes in time order.</summary>
    private sealed class Walk(DoubtModel model)
    {
        private Forecast? _forecast;

        /// <summary>A step that goes straight on does not count, however long it is.</summary>
        public double LongestStep { get; private set; }

        public double CostOfDoubts { get; private set; }

        public double UsualLogGap => _forecast?.UsualLogGap ?? 0;

        public bool LeadsTo(Fix fix) => _forecast?.LeadsTo(fix) == true;

        /// <summary>The cost of the step to a fix. The first fix costs nothing.</summary>
        public double GoTo(Fix fix)
        {
            if (_forecast is not Forecast forecast)
            {
                _forecast = new Forecast(fix);
                return 0;
            }

            double ofDoubt = model.CostOf(forecast.Last, fix);
            double cost = forecast.CostOf(fix) + ofDoubt;
            CostOfDoubts += ofDoubt;
            double metres = forecast.Last.Position.DistanceTo(fix.Position);
            LongestStep = metres > LongestStep && !forecast.LeadsTo(fix) ? metres : LongestStep;
            forecast.Add(fix);
            _forecast = forecast;
            return cost;
        }
    }
}
