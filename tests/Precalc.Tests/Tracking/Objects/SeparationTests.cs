using Precalc.Tests.Support;
using Precalc.Tracking;
using static Precalc.Tests.Support.SimulatedShips;

namespace Precalc.Tests.Tracking.Objects;

public class SeparationTests
{
    private static readonly SpeedModel Model = new(MaxSpeed);

    private static readonly Dictionary<string, Ship[]> Fleets = new()
    {
        ["alone"] = [East(EachMinute(1000))],
        ["three fixes each"] = [East([0, 600, 1200]), FarNorth([300, 900, 1500])],
        ["in turns"] = [East(EachMinute(300)), FarNorth(EachMinute(300, start: 30))],
        ["at the same times"] = [East(EachMinute(300)), FarNorth(EachMinute(300))],
        ["in two blocks"] = [East(EachMinute(100)), FarNorth(EachMinute(100, start: 6000))],
        ["in many blocks"] =
        [
            East(EachMinute(400).Where(time => time / 3000 % 2 == 0)),
            FarNorth(EachMinute(400).Where(time => time / 3000 % 2 == 1)),
        ],
        ["one joins late"] = [East(EachMinute(2000)), FarNorth(EachMinute(200, start: 90_030))],
        ["one reports seldom"] =
        [
            East(EachMinute(1000)),
            FarNorth(EachMinute(1000, start: 30).Where((_, minute) => minute % 40 == 0)),
        ],
        ["one comes back"] =
        [
            East(EachMinute(1000)),
            FarNorth([.. EachMinute(100, start: 30), .. EachMinute(100, start: 50_030)]),
        ],
        ["crossing"] = [East(EachMinute(300)), new(72_000, -72_000, 0, 8, EachMinute(300, start: 30))],
        ["crossing in a few fixes"] =
        [
            East([0, 600, 1200, 1800, 2400, 3000]),
            new(14_400, -14_400, 0, 8, [300, 900, 1500, 2100, 2700, 3300]),
        ],
        ["side by side"] = [East(EachMinute(50)), new(0, 1000, 8, 0, EachMinute(50, start: 30))],
        ["head on"] = [East(EachMinute(300)), new(144_000, 0, -8, 0, EachMinute(300, start: 30))],
        ["five"] =
        [
            .. Enumerable
                .Range(0, 5)
                .Select(ship => new Ship(0, 100_000 * ship, 8, 0, EachMinute(200, start: 10 * ship))),
        ],
    };

    public static TheoryData<string> FleetNames => [.. Fleets.Keys];

    [Theory]
    [MemberData(nameof(FleetNames))]
    public void Each_ship_gets_its_fixes_and_a_spare_object_gets_none(string name)
    {
        ShipFix[] fixes = Fixes(Fleets[name]);
        int[] inOrderOfAppearance = [0, .. fixes.Select(fix => fix.Ship).Where(ship => ship > 0).Distinct()];
        int[] expected = Array.ConvertAll(fixes, fix => Array.IndexOf(inOrderOfAppearance, fix.Ship));

        Assert.Equal(expected, ObjectsIfKept(fixes, Fleets[name].Length));
        Assert.Equal(expected, ObjectsIfKept(fixes, Fleets[name].Length + 1));
    }

    [Fact]
    public void Moored_ships_20_metres_apart_are_told_apart_by_their_own_scatter()
    {
        var random = new Random(1);
        ShipFix[] fixes =
        [
            .. from step in Enumerable.Range(0, 200)
            from ship in Enumerable.Range(1, 3)
            select new ShipFix((10 * step) + (3 * ship), (20 * ship) + random.NextDouble(), random.NextDouble(), ship),
        ];

        Assert.Equal(fixes.Select(fix => fix.Ship), Separate(fixes, 4).Select(assignment => assignment.Number));
    }

    [Fact]
    public void A_new_ship_is_not_joined_to_one_that_fell_silent_though_it_may_be_that_one()
    {
        ShipFix[] fixes =
        [
            .. Fixes(East(EachMinute(40)), new Ship(20_000, 55_000, 0, -8, EachMinute(40, start: 5000)))
                .Where(fix => fix.Ship > 0),
        ];

        ObjectAssignment[] assignments = Separate(fixes, 2);

        Assert.Equal(fixes.Select(fix => fix.Ship), assignments.Select(assignment => assignment.Number));
        Assert.Equal(1, assignments.First(assignment => assignment.Number == 2).Rival);
    }

    [Fact]
    public void Nor_is_one_that_starts_hours_later_only_a_step_or_two_away()
    {
        int[] fiveMinutesApart = [.. Enumerable.Range(0, 14).Select(report => 300 * report)];
        ShipFix[] fixes =
        [
            .. fiveMinutesApart.Select(second => new ShipFix(second, 8 * second, 0, 1)),
            .. fiveMinutesApart.Select(second => new ShipFix(20_000 + second, 31_000, 4_000 + (8 * second), 2)),
        ];

        Assert.Equal(fixes.Select(fix => fix.Ship), Separate(fixes, 2).Select(assignment => assignment.Number));
    }

    [Fact]
    public void A_ship_that_leaves_its_berth_and_reports_more_often_stays_one_object()
    {
        var random = new Random(1);
        IEnumerable<int> atBerth = Enumerable.Range(0, 40).Select(report => 180 * report);
        IEnumerable<int> underWay = Enumerable.Range(0, 100).Select(report => 7200 + (10 * report));
        ShipFix[] fixes =
        [
            .. from second in atBerth.Concat(underWay)
            select new ShipFix(second, 4 * Math.Max(0, second - 7100), 5 * random.NextDouble(), 1),
        ];

        Assert.All(Separate(fixes, 2), assignment => Assert.Equal(1, assignment.Number));
    }

    [Fact]
    public void False_fixes_that_agree_in_threes_are_no_object()
    {
        ShipFix[] fixes =
        [
            .. Fixes(East(EachMinute(600)))
                .Select(
                    (report, index) =>
                        index % 20 is > 6 and < 10
                            ? report with
                            {
                                Y = 20_000 + (index / 20 * 7919 % 40_000),
                                Ship = 0,
                            }
                            : report
                ),
        ];

        Assert.Equal(fixes.Select(fix => fix.Ship), ObjectsIfKept(fixes, mostObjects: 2));
    }

    [Fact]
    public void False_fixes_that_are_all_shifted_alike_are_no_object()
    {
        ShipFix[] fixes =
        [
            .. Fixes(East(EachMinute(600)))
                .Select((report, index) => index % 20 == 7 ? report with { Y = 100_000, Ship = 0 } : report),
        ];

        Assert.Equal(fixes.Select(fix => fix.Ship), ObjectsIfKept(fixes, mostObjects: 2));
    }

    [Theory]
    [InlineData("in turns", 0, 0)]
    [InlineData("one comes back", 0, 0)]
    [InlineData("crossing", 8_800, 9_200)]
    public void Only_a_meeting_leaves_the_object_open(string name, int fromSecond, int toSecond)
    {
        ShipFix[] fixes = Fixes(Fleets[name]);

        long[] open =
        [
            .. fixes
                .Zip(Separate(fixes, 2))
                .Where(pair => pair.Second.Rival is not null)
                .Select(pair => pair.First.Fix.Time.ToUnixTimeSeconds()),
        ];

        Assert.Equal(toSecond > 0, open.Length > 0);
        Assert.All(open, second => Assert.InRange(second, fromSecond, toSecond));
    }

    [Fact]
    public void So_does_a_gap_in_which_the_ships_could_have_changed_places()
    {
        ShipFix[] fixes = Fixes(
            new Ship(0, 0, 1, 0, [.. EachMinute(50), .. EachMinute(50, start: 100_000)]),
            new Ship(0, 200_000, 1, 0, [.. EachMinute(50, start: 30), .. EachMinute(50, start: 100_030)])
        );

        Assert.Equal(
            [new(1, Rival: 2), new(2, Rival: 1)],
            Separate(fixes, 2).Where(fix => fix.Rival is not null).OrderBy(fix => fix.Number)
        );
    }

    [Fact]
    public void Ships_that_lie_together_are_open_where_they_part()
    {
        ShipFix[] fixes =
        [
            .. Fixes(new Ship(0, 0, 0, 0, EachMinute(300)), new Ship(0, 0, 0, 0, EachMinute(300, start: 30)))
                .Select(Sailed),
        ];

        Assert.Contains(fixes.Zip(Separate(fixes, 2)), pair =>
            pair.Second.Rival is not null && pair.First.Second is >= 12_000 and < 12_500
        );

        // They come from east and west, lie still from second 6,000 to 12,000, and go back.
        static ShipFix Sailed(ShipFix report) =>
            report with
            {
                X = report.X + ((report.Ship == 1 ? 8 : -8) * Math.Max(0, Math.Abs(report.Second - 9_000) - 3_000)),
            };
    }

    [Fact]
    public void The_order_of_the_fixes_does_not_matter()
    {
        ShipFix[] fixes = Fixes(Fleets["crossing"]);

        Assert.Equal(Separate(fixes, 2).Reverse(), Separate([.. fixes.Reverse()], 2));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(21)]
    public void A_number_of_objects_out_of_range_is_refused(int count) =>
        Assert.Throws<InvalidInputException>(() => Separate(Fixes(Fleets["alone"]), count));

    [Fact]
    public void A_credibility_out_of_range_is_refused()
    {
        Fix[] fixes = Array.ConvertAll(Fixes(Fleets["three fixes each"]), report =>
            report.Fix with
            {
                Credibility = 2,
            }
        );

        Assert.Throws<InvalidInputException>(() => Track.Separate(fixes, Model, mostObjects: 2));
    }

    [Fact]
    public void The_tool_adds_the_object_and_says_where_it_is_open()
    {
        Tool run = Tool.On(
            "track",
            ToCsv(Fixes(Fleets["crossing"])) + "1970-01-02T00:00:00,,,0\n",
            "--max-speed 9m/s --objects 2"
        );

        Assert.All(run.Rows, row => Assert.Equal(row["truth"], row["kept"] == "true" ? row["object"] : "0"));
        Assert.Equal("", run.Rows[^1]["object"]);
        Assert.Contains(run.Rows, row =>
            row["note"].Contains("cannot say whether object 1 or 2 went on", StringComparison.Ordinal)
        );
        Assert.Contains("follow a meeting or a long gap", run.Error);
        Assert.Contains("Found 2 objects.", run.Error);
    }

    [Fact]
    public void Objects_count_from_1_within_each_id_in_every_format()
    {
        using var folder = new TemporaryFolder();
        IEnumerable<string> rows =
            from id in "ab"
            from hour in Enumerable.Range(0, 6)
            select $"{id},2025-06-17 0{hour}:00,{50 + (hour % 2)},10.0{hour}\n";
        string csv = $"id,time,lat,lon\n{string.Concat(rows)}";

        Assert.Equal("121212121212", string.Concat(Run("-").Rows.Select(row => row["object"])));
        Assert.Equal((0, 0), (Run(folder["o.gpx"]).Code, Run(folder["o.geojson"]).Code));
        Assert.Contains("<name>b object 2</name>", File.ReadAllText(folder["o.gpx"]));
        Assert.Equal(
            6,
            File.ReadLines(folder["o.geojson"]).Count(line => line.Contains("\"object\":2", StringComparison.Ordinal))
        );

        Tool Run(string output) =>
            Tool.Pipe(
                System.Text.Encoding.UTF8.GetBytes(csv),
                "track",
                "-",
                "--max-speed",
                "2m/s",
                "--objects",
                "2",
                "--out",
                output
            );
    }

    private static Ship East(IEnumerable<int> times) => new(0, 0, 8, 0, times);

    private static Ship FarNorth(IEnumerable<int> times) => new(0, 150_000, 7, 1, times);

    private static ObjectAssignment[] Separate(ShipFix[] fixes, int mostObjects) =>
        Track.Separate(Array.ConvertAll(fixes, fix => fix.Fix), Model, mostObjects);

    /// <summary>0 for a fix that its object drops.</summary>
    private static int[] ObjectsIfKept(ShipFix[] fixes, int mostObjects)
    {
        int[] numbers = Array.ConvertAll(Separate(fixes, mostObjects), assignment => assignment.Number);
        foreach (
            int[] own in Enumerable
                .Range(0, fixes.Length)
                .GroupBy(index => numbers[index])
                .Select(part => part.ToArray())
                .ToArray()
        )
        {
            FixVerdict[] verdicts = Track
                .Create(Array.ConvertAll(own, index => fixes[index].Fix), Model)
                .Judge(new() { Tolerance = 0.1 });
            foreach ((int index, _) in own.Zip(verdicts).Where(pair => !pair.Second.Kept))
            {
                numbers[index] = 0;
            }
        }

        return numbers;
    }
}
