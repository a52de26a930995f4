namespace Precalc.Tracking.Objects;

/// <summary>Links fixes into fragments of courses, where there is little doubt that they belong together.</summary>
/// <remarks>
/// In time order, each fix goes to the fragment whose <see cref="Forecast"/> fits it best. The fit must be better than chance,
/// which is judged by how near the nearest other fix of that time is. So a ship that lies 10 m from another starts its own
/// fragment, because its own next fix is nearer still. A wrong link cannot be undone, but a missing one is made up for later.
/// </remarks>
internal sealed class Fragments(Fix[] fixes, DoubtModel model, int mostObjects)
{
    /// <summary>A link may cost this much more than chance.</summary>
    private const double Leniency = 1.5;

    /// <summary>A fix that suits two fragments to within this cost is left for later, when their futures are known too.</summary>
    private const double ClearLead = 1;

    /// <summary>Among so many fixes on each side, every object is likely to have one.</summary>
    private readonly int _reach = 8 + (2 * mostObjects);

    /// <summary>The fragments that may go on, with the most recent last.</summary>
    private readonly List<Fragment> _open = [];

    private readonly List<Fragment> _all = [];

    /// <summary>The fragments of more than one fix, in the order in which they start.</summary>
    public IEnumerable<Course> Find(CancellationToken cancellation)
    {
        for (int index = 0; index < fixes.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Place(index);
        }

        return _all.Where(fragment => fragment.Indexes.Count > 1)
            .Select(fragment => Course.Of([.. fragment.Indexes], fixes));
    }

    private void Place(int index)
    {
        Fix fix = fixes[index];
        double most = CostByChance(index) + Leniency;
        (Fragment Fragment, double Cost)[] claims =
        [
            .. from fragment in _open
            let ofForecast = fragment.Forecast.CostOf(fix)
            where ofForecast < most
            let cost = ofForecast + model.CostOf(fragment.Forecast.Last, fix)
            where cost < most
            orderby cost
            select (fragment, cost),
        ];
        if (claims.Count(claim => claim.Fragment.HasLearned && claim.Cost < claims[0].Cost + ClearLead) > 1)
        {
            return;
        }

        Fragment taker = claims.Length > 0 ? claims[0].Fragment : new Fragment { Forecast = new Forecast(fix) };
        if (_open.Remove(taker))
        {
            taker.Forecast.Add(fix);
        }
        else
        {
            _all.Add(taker);
        }

        taker.Indexes.Add(index);
        _open.Add(taker);
        if (_open.Count > 2 * _reach)
        {
            _open.RemoveAt(0);
        }
    }

    /// <summary>The cost of a fix in a crowd that has one other fix within its nearest distance, over the time of its neighbours.</summary>
    private double CostByChance(int index)
    {
        int first = Math.Max(0, index - _reach);
        int last = Math.Min(fixes.Length - 1, index + _reach);
        Fix fix = fixes[index];
        double nearest = double.PositiveInfinity;
        for (int other = first; other <= last; other++)
        {
            double metres = (fixes[other].Position.InSpace - fix.Position.InSpace).Length;
            nearest = other == index ? nearest : Math.Min(nearest, metres);
        }

        double seconds = (fixes[last].Time - fixes[first].Time).TotalSeconds;
        return (2 * Math.Log(nearest + Forecast.JitterOf(fix, fix))) + Math.Log(1 + seconds);
    }

    private sealed class Fragment
    {
        public Forecast Forecast;

        public List<int> Indexes { get; } = [];

        public bool HasLearned => Indexes.Count > 2;
    }
}
