using Precalc.Tests.Support;
using Precalc.Tracking;

namespace Precalc.Tests.Tracking.Doubts;

public class ArgosModelTests
{
    private const string ArgosFile =
        "time,lat,lon,lc\n2025-06-17 06:00,50,10,B\n2025-06-17 07:00,50.1,10,B\n2025-06-17 08:00,50,10,3\n";

    [Fact]
    public void The_doubt_follows_the_formula()
    {
        // The track makes good 1 m/s. An hour allows 6% of 2 m/s, half of 1 m/s, and hypot(2 km, 2 km).
        Fix[] steady = [.. Enumerable.Range(0, 20).Select(hour => At(hour, 3600 * hour))];
        double allowed = (3600 * (0.12 + 0.5)) + (2000 * Math.Sqrt(2));

        DoubtModel fitted = new ArgosModel(maxSpeed: 2).FittedTo(steady);

        Assert.Equal(0, fitted.Doubt(At(9, 0), At(10, 0.999 * allowed)));
        Near.Equal(1 - Math.Exp(-0.5 * 2 * 2), fitted.Doubt(At(9, 0), At(10, 3 * allowed)));
    }

    [Fact]
    public void The_error_radius_sets_the_credibility_for_this_model_alone()
    {
        Fix[] fixes = [At(0, 0) with { ErrorRadiusMetres = 6000 }, At(1, 0)];

        Assert.Equal([0.25, 0.5], Track.Create(fixes, new ArgosModel(2)).Evidence.Credibilities.ToArray());
        Assert.Equal([0.5, 0.5], Track.Create(fixes, new SpeedModel(2)).Evidence.Credibilities.ToArray());
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1.0)]
    [InlineData(1.9)]
    public void An_animal_keeps_its_fixes_at_any_pace_and_loses_a_spike(double speed)
    {
        Fix[] fixes =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(step => At(4 * step, speed * 4 * 3600 * step, north: step == 200 ? 90_000 : 0)),
        ];

        var track = Track.Create(fixes, new ArgosModel(maxSpeed: 2));

        Assert.Equal(
            [200],
            track.Judge(new() { Tolerance = 0.1 }).Index().Where(fix => !fix.Item.Kept).Select(fix => fix.Index)
        );
        Assert.InRange(track.Evidence.Edges.Length, 1, 52 * fixes.Length);
    }

    [Fact]
    public void Skipping_pairs_loses_no_doubt()
    {
        Fix[] fixes =
        [
            .. SimulatedSeal
                .Track(400, seed: 2)
                .Select(fix => new Fix(fix.Time, Position.Planar(fix.East, fix.North), 0.5, 0)),
        ];
        var track = Track.Create(fixes, new ArgosModel(1).ForTimesRoundedTo(TimeSpan.FromMinutes(1)));

        Assert.Equal(
            Track.Create(fixes, DoubtModel.From(track.Model.Doubt, TimeSpan.MaxValue)).Evidence.Edges,
            track.Evidence.Edges
        );
    }

    [Theory]
    [InlineData("", "argos, since", "+-+")]
    [InlineData("--model speed", "speed, as asked", "+++")]
    [InlineData("--onset 1", "speed, since --onset", "+++")]
    [InlineData("--error 50m", "speed, since --error", "+++")]
    [InlineData("--class-column none", "speed, which", "+++")]
    [InlineData("--class-column none --credibility 0.5 --model argos", "argos, as asked", "+-+")]
    public void The_tool_picks_the_model_and_says_which(string options, string model, string marks)
    {
        Tool run = Tool.On("track", ArgosFile, $"--max-speed 2m/s {options}");

        Assert.Contains($"The model is {model}", run.Error);
        Assert.Equal(marks, IO.Tracks.TrackRuns.Marks(run));
    }

    [Fact]
    public void Two_seals_are_told_apart_and_one_is_not_parted()
    {
        Fix[] one = Seal(seed: 4, east: 0);
        Fix[] other = Seal(seed: 5, east: 2_000_000);

        ObjectAssignment[] ofBoth = Track.Separate([.. one, .. other], new ArgosModel(2), mostObjects: 3);

        Assert.Single(ofBoth[..one.Length].DistinctBy(fix => fix.Number));
        Assert.Equal(2, ofBoth.DistinctBy(fix => fix.Number).Count());

        static Fix[] Seal(int seed, double east) =>
            [
                .. from fix in SimulatedSeal.Track(1000, seed)
                where fix.Time < new DateTime(2024, 6, 20)
                select (fix with { East = east + fix.East }).ToFix(),
            ];
    }

    [Fact]
    public void An_option_of_the_speed_model_does_not_go_with_the_other() =>
        IO.Tracks.TrackRuns.AssertRefused(
            ArgosFile,
            "--model argos --steepness 1",
            "--steepness belongs to the speed model"
        );

    [Theory]
    [InlineData("lc,argos:error-radius", "B,6000", "0.25")]
    [InlineData("lc,Error radius (km)", "B,6", "0.25")]
    [InlineData("lc,smaj,smin", "B,36000,1000", "0.25")]
    [InlineData("lc,error_radius", "B,0", "0.5")]
    [InlineData("lc,error_radius", "Z,100", "0.1")]
    [InlineData("lc,error_radius,credibility", "B,6000,0.8", "0.8")]
    public void A_lone_fix_has_the_credibility_that_its_file_gives(string header, string cells, string support) =>
        Assert.Equal(
            support,
            Tool.On("track", $"time,lat,lon,{header}\n2025-06-17 06:00,50,10,{cells}\n", "--max-speed 2m/s").Rows[0][
                "support"
            ]
        );

    [Fact]
    public void A_ship_near_its_highest_speed_is_judged_as_by_the_speed_model()
    {
        string csv = SimulatedShips.ToCsv(SimulatedShips.Fixes(new Ship(0, 0, 8, 0, SimulatedShips.EachMinute(300))));

        Tool run = Tool.On("track", csv, "--max-speed 8.2m/s");

        Assert.Equal(Tool.On("track", csv, "--max-speed 8.2m/s --model speed").Output, run.Output);
        Assert.All(run.Rows, row => Assert.Equal(row["truth"] == "1", row["kept"] == "true"));
    }

    private static Fix At(int hour, double east, double north = 0) =>
        new(
            DateTimeOffset.UnixEpoch.AddHours(hour),
            Position.Planar(east, north),
            Credibility: 0.5,
            ErrorMetres: 10_000
        );
}
