using Precalc.Tests.Support;
using Precalc.Tracking;

namespace Precalc.Tests.Tracking.Doubts;

public class SensorTests
{
    private static readonly SpeedModel Fast = new(maxSpeed: 1000);

    /// <summary>10 km east in 100 minutes.</summary>
    private static readonly Fix[] Step = [At(0, 0, 0), At(100, 10_000, 0)];

    [Theory]
    [InlineData(5000, 999, 0.8)]
    [InlineData(5000, 1001, 0)]
    [InlineData(11_001, 0, 0)]
    [InlineData(-2000, 0, 0)]
    [InlineData(9500, 0, 0)]
    public void A_sensor_speaks_against_a_step_that_crosses_its_range_and_has_no_end_in_it(
        double x,
        double y,
        double doubt
    ) => Assert.Equal(doubt, DoubtOnWhole(Step, Fast, new Sensor("s", Position.Planar(x, y), 1000, 0.8)));

    /// <summary>The step is in range from minute 40 to 60.</summary>
    [Theory]
    [InlineData(0, 100, 0.8)]
    [InlineData(0, 39, 0)]
    [InlineData(0, 41, 0.8)]
    [InlineData(59, 500, 0.8)]
    [InlineData(61, 500, 0)]
    public void It_must_listen_while_the_step_is_in_range(int from, int to, double doubt) =>
        Assert.Equal(
            doubt,
            DoubtOnWhole(Step, Fast, new Sensor("s", Position.Planar(5000, 0), 1000, 0.8, [(Minute(from), Minute(to))]))
        );

    [Theory]
    [InlineData(-1, 0.8)]
    [InlineData(0, 0)]
    [InlineData(99, 0)]
    [InlineData(101, 0.8)]
    public void A_report_in_its_range_during_the_step_means_that_it_was_not_silent(int minute, double doubt)
    {
        var sensor = new Sensor("s", Position.Planar(5000, 0), 1000, 0.8);

        var track = Track.Create([.. Step, At(minute, 5000, 500)], Fast.WithSensors([sensor]));

        Assert.Equal(doubt, track.Model.Doubt(Step[0], Step[1]));
        Assert.Equal(doubt > 0 ? [sensor] : [], track.Model.SensorsAgainst(Step[0], Step[1]));
    }

    [Fact]
    public void The_speed_and_the_sensors_are_independent()
    {
        // 5 km are allowed, so r = 2.
        var slow = new SpeedModel(5000.0 / 6000, errorAllowance: 0, steepness: 1);
        Sensor[] sensors =
        [
            new("a", Position.Planar(3000, 0), 500, 0.5),
            new("b", Position.Planar(7000, 0), 500, 0.75),
        ];

        Near.Equal(1 - (Math.Exp(-1) * 0.5 * 0.25), DoubtOnWhole(Step, slow, sensors));
    }

    /// <summary>From 60° north over 60° of longitude, the great circle rises to atan(tan 60° / cos 30°) = 63.435°.</summary>
    [Theory]
    [InlineData(63.435, 180, 0.8)]
    [InlineData(63.455, 180, 0)]
    [InlineData(60, 180, 0)]
    [InlineData(-63.435, 0, 0)]
    public void A_step_on_the_Earth_follows_the_great_circle(double latitude, double longitude, double doubt)
    {
        Fix[] step =
        [
            Step[0] with
            {
                Position = Position.Geographic(60, 150),
            },
            Step[1] with
            {
                Position = Position.Geographic(60, -150),
            },
        ];

        Assert.Equal(
            doubt,
            DoubtOnWhole(step, Fast, new Sensor("s", Position.Geographic(latitude, longitude), 1000, 0.8))
        );
    }

    [Fact]
    public void A_long_track_has_the_doubt_of_every_step_over_up_to_100_fixes()
    {
        Fix[] fixes = [.. Enumerable.Range(0, 400).Select(minute => At(minute, 100 * minute, 0))];

        Evidence evidence = Track
            .Create(fixes, Fast.WithSensors([new("s", Position.Planar(20_050, 0), 10, 0.8)]))
            .Evidence;

        // A step over k fixes can start at k + 1 places and still pass the sensor.
        Assert.Equal(101 * 102 / 2, evidence.Edges.Length);
    }

    [Fact]
    public void In_the_archipelago_one_silent_sensor_changes_the_best_path()
    {
        using var folder = new TemporaryFolder();
        string[] command = ["track", Checkout.PathOf("docs/examples/archipelago.csv"), "--max-speed", "6kn"];

        Tool heard = Tool.Run([
            .. command,
            "--sensors",
            Checkout.PathOf("docs/examples/sensors.csv"),
            "--evidence-out",
            folder["e.json"],
        ]);
        var answer = Tool.Run("eval", folder["e.json"], "--engine", "generated", "--top", "1", "--format", "json").Json;

        Assert.Equal("+++--++", IO.Tracks.TrackRuns.Marks(Tool.Run(command)));
        Assert.Equal("++-+-++", IO.Tracks.TrackRuns.Marks(heard));
        Assert.Contains(
            "the silent sensor 'North hydrophone' speaks against the step from line 3 to 4",
            heard.Rows[2]["note"]
        );
        Assert.Equal("[1,2,4,6,7]", answer["results"][0]["path"].ToJsonString());
    }

    private static DateTimeOffset Minute(int minute) => DateTimeOffset.UnixEpoch.AddMinutes(minute);

    private static Fix At(int minute, double x, double y) =>
        new(Minute(minute), Position.Planar(x, y), 0.9, ErrorMetres: 0);

    private static double DoubtOnWhole(Fix[] step, DoubtModel model, params Sensor[] sensors) =>
        Track.Create(step, model.WithSensors(sensors)).Evidence[MassId.Doubt(1, 2)];
}
