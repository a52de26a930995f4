using Precalc.Tests.IO.Tracks;
using Precalc.Tests.Support;
using Precalc.Tracking;

namespace Precalc.Tests.Tracking.Doubts;

public class PaceModelTests
{
    [Fact]
    public void The_doubt_follows_the_formula()
    {
        // The track makes good 1 m/s on a straight line, so an hour allows 1.5 times 3,600 m, and the least error of 20 m.
        Fix[] steady = [.. Enumerable.Range(0, 20).Select(hour => At(hour, 3600 * hour))];

        DoubtModel fitted = new PaceModel(maxSpeed: 10).FittedTo(steady);

        Assert.Equal(new Allowance(5420, MaxSpeed: 10, IsByPace: true), fitted.AllowanceOf(At(9, 0), At(10, 0)));
        Near.Equal(1 - Math.Exp(-2), fitted.Doubt(At(9, 0), At(10, 2 * 5420)));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1000)]
    public void It_drops_a_spike_at_the_scale_of_the_tracks_own_scatter(double scatter)
    {
        var random = new Random(1);
        Fix[] fixes =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(hour =>
                    At(hour, scatter * (hour == 30 ? 30 : random.NextDouble()), scatter * random.NextDouble())
                ),
        ];

        Assert.Equal([30], Dropped(fixes, new PaceModel(maxSpeed: 10)));
        Assert.Empty(Dropped(fixes, new SpeedModel(maxSpeed: 10)));
    }

    [Fact]
    public void A_car_that_stops_starts_and_turns_keeps_its_fixes()
    {
        List<Fix> fixes = [];
        (double east, double north) = (0, 0);
        for (int second = 0; second < 300; second++)
        {
            double speed = Math.Clamp(40 * Math.Sin(second / 10.0), 0, 25);
            (east, north) = (east + (speed * Math.Cos(second / 15.0)), north + (speed * Math.Sin(second / 15.0)));
            fixes.Add(At(0, east, north) with { Time = DateTimeOffset.UnixEpoch.AddSeconds(second) });
        }

        Assert.Empty(Dropped([.. fixes], new PaceModel(maxSpeed: 35)));
    }

    [Fact]
    public void An_animal_that_moves_between_rests_loses_only_a_spike()
    {
        Fix[] fixes = [.. Enumerable.Range(0, 90).Select(hour => At(hour, 2000 * (hour / 30), hour == 45 ? 2000 : 0))];

        Assert.Equal([45], Dropped(fixes, new PaceModel(maxSpeed: 3)));
    }

    [Fact]
    public void The_tool_takes_it_only_when_asked_and_says_what_a_step_was_compared_with()
    {
        string track = TrackRuns.Hourly("1 1 1 1 1.045 1 1 1 1");

        Tool run = TrackRuns.Run(track, "--model pace");

        Assert.Equal("+++++++++", TrackRuns.Marks(TrackRuns.Run(track)));
        Assert.Equal("++++-++++", TrackRuns.Marks(run));
        Assert.Contains("the track's own pace and the errors allow 20 m for that step", run.Rows[4]["note"]);
    }

    private static IEnumerable<int> Dropped(Fix[] fixes, DoubtModel model) =>
        Track
            .Create(fixes, model)
            .Judge(new() { Tolerance = 0.1 })
            .Index()
            .Where(fix => !fix.Item.Kept)
            .Select(fix => fix.Index);

    private static Fix At(int hour, double east, double north = 0) =>
        new(DateTimeOffset.UnixEpoch.AddHours(hour), Position.Planar(east, north), Credibility: 0.9, ErrorMetres: 50);
}
