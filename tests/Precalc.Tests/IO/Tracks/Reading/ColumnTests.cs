using Precalc.IO;
using Precalc.IO.Columns;
using Precalc.IO.Tables;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Reading;

public class ColumnTests
{
    [Fact]
    public void Known_names_are_in_the_form_in_which_they_are_looked_up()
    {
        Role[] roles = [.. typeof(Roles).GetFields().Select(field => field.GetValue(null)).OfType<Role>()];

        Assert.NotEmpty(roles);
        Assert.All(roles.SelectMany(role => role.Names), name => Assert.Equal(TableHeader.Key(name), name));
    }

    [Theory]
    [InlineData("event-id,timestamp,location-long,location-lat,argos:lc,individual-local-identifier", "")]
    [InlineData("Ptt,Date,Longitude,Latitude,Quality,DeployID", "")]
    [InlineData("a,b,c,d,e,f", "--time-column b --lon-column c --lat-column d --class-column e --id-column f")]
    public void Each_animal_is_judged_alone_and_by_its_classes(string header, string options)
    {
        string csv = $"""
            {header}
            1,2024-01-01 10:00,0,0,B,a
            2,2024-01-01 10:30,50,0,3,b
            3,2024-01-01 11:00,9,0,1,a
            """;

        Tool run = TrackRuns.Run(csv, options);

        // With a doubt of nearly 1 between 0.5 and 0.85, Z = 1 − 0.425, and the supports are 0.075 / Z and 0.425 / Z.
        Assert.Equal("-++", TrackRuns.Marks(run));
        Assert.Equal(["0.130434", "0.95", "0.73913"], run.Rows.Select(row => row["support"]));
        Assert.Equal(["0.26087", "1", "0.869566"], run.Rows.Select(row => row["plausibility"]));
    }

    /// <summary>It has a title, a repeated Id, and a header that is longer than its rows.</summary>
    [Fact]
    public void A_tags_raw_export_is_one_track()
    {
        const string Csv = """


            ; SN 1 Time 06/26/2009

            Name,Day,Time,Latitude,Longitude,Id,Id,CNR
            a,26-Jun-2009,00:00:10,66,-162,1,2
            a,26-Jun-2009,08:00:00,66,-162,3,4
            """;

        Tool run = TrackRuns.Run(Csv);

        Assert.Equal("++", TrackRuns.Marks(run));
        Assert.Contains("1 track, by the column 'Name'", run.Error);
    }

    [Theory]
    [InlineData("time,lat,lon,note\n2024-01-01,0,0,\"a; b\"\n", "--lat-column Lattitude", "no column 'Lattitude'")]
    [InlineData("a,b,c\n1,2,\"a; b\"\n", "", "no column was found for the latitude")]
    [InlineData("1,2,3\n", "", "no header was found")]
    [InlineData("when,x,y\n1700000000,0,0\n", "", "--time-column")]
    [InlineData("time,x,y\n2024-01-01,0,0\n", "--id-column ship", "no column 'ship'")]
    public void A_missing_column_is_refused_with_the_remedy(string csv, string options, string message) =>
        TrackRuns.AssertRefused(csv, options, message);

    [Theory]
    [InlineData("date,time,x,y\n2024-05-14,09:00,0,0\n", "--id-column date")]
    [InlineData("Year,Month,Day,Hour,x,y\n2024,5,14,9,0,0\n", "--id-column Year")]
    [InlineData(
        "GMT Date,GMT Time,Local Time,x,y\n140524,09:00,2024-05-14 11:00,0,0\n140524,09:10,2024-05-14 11:10,0,0\n",
        ""
    )]
    [InlineData(
        "date,time,iso8601,x,y\n05/06/24,09:00,2024-05-14T09:00Z,0,0\n06/06/24,09:00,2024-05-15T09:00Z,0,0\n",
        ""
    )]
    public void The_time_is_read_from_the_right_columns(string csv, string options) =>
        Assert.Contains("the first is 2024-05-14 09:00:00 UTC", TrackRuns.Run(csv, options).Error);

    [Theory]
    [InlineData("3210", "++++")]
    [InlineData("3230", "+++-")]
    public void Digits_about_the_fix_are_Argos_classes_only_if_no_status_has_them_all(string digits, string marks)
    {
        IEnumerable<string> rows = digits.Select((digit, hour) => $"7,2024-05-14 0{hour}:00,0,0,{digit}\n");

        Assert.Equal(marks, TrackRuns.Marks(TrackRuns.Run($"Ptt,time,x,y,Fix\n{string.Concat(rows)}")));
    }

    [Fact]
    public void A_vertex_called_P_is_no_second_column_of_credibilities()
    {
        Tool run = Tool.On("eval", "vertex,p,O,P\nO,0.8,,0.2\nP,0.5,,\n", "--format json");

        Near.Equal(0.8 * 0.5 * 0.2, (double)run.Json["conflict"]);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Theory]
    [InlineData("argos-class-in-fix.csv", "Fix", "Status", "Argos class 'Status'")]
    [InlineData("semicircles.csv", "position_", "record.position_", "in semicircles")]
    public void A_like_name_gives_the_same_verdicts(string file, string name, string likeName, string reading)
    {
        string original = File.ReadAllText(Checkout.Input(file));

        Tool renamed = TrackRuns.Run(original.Replace(name, likeName, StringComparison.Ordinal));

        Assert.Contains(reading, renamed.Error);
        Assert.Equal(TrackRuns.Marks(TrackRuns.Run(original)), TrackRuns.Marks(renamed));
    }

    [Theory]
    [InlineData("argos-class-in-fix.csv")]
    [InlineData("id-instrument.csv")]
    [InlineData("two-argos-solutions.csv")]
    [InlineData("full-time-and-short-date.csv")]
    [InlineData("utm-east-north.csv")]
    [InlineData("row-id-and-vehicle.csv")]
    [InlineData("movebank-visible.csv")]
    [InlineData("time-with-dummy-date.csv")]
    public void The_order_of_the_columns_does_not_matter(string file)
    {
        string[][] lines = [.. File.ReadLines(Checkout.Input(file)).Select(line => line.Split(','))];
        int[] order = [.. Enumerable.Range(0, lines[0].Length)];
        Tool asSaved = RunInOrder();
        var random = new Random(1);
        for (int turn = 0; turn < 5; turn++)
        {
            random.Shuffle(order);

            Tool shuffled = RunInOrder();

            Assert.Equal(asSaved.Error, shuffled.Error);
            Assert.Equal(asSaved.Rows, shuffled.Rows);
        }

        Tool RunInOrder() =>
            TrackRuns.Run(
                string.Join('\n', lines.Select(cells => string.Join(',', order.Select(index => cells[index]))))
            );
    }

    [Theory]
    [InlineData("place", "POINT (10.5 50.25)")]
    [InlineData("Position", "50.25, 10.5")]
    [InlineData("lonlat", "10.5 50.25")]
    [InlineData("Position", "50.25N 10.5E")]
    [InlineData("Position", "10.5E, 50.25N")]
    [InlineData("Position", "N50 15.000 E10 30.000")]
    [InlineData("Position", "50°15' N 10°30' E")]
    [InlineData("coordinates", "[10.5, 50.25]")]
    [InlineData("latlng", "[50.25, 10.5]")]
    public void One_cell_may_have_both_coordinates(string name, string cell)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["a.csv"], $"time,{name}\n2025-06-17 06:30,\"{cell}\"\n");

        Assert.Equal((10.5, 50.25), TrackFile.Read(folder["a.csv"]).Rows[0].Coordinates);
    }

    [Theory]
    [InlineData("[10.5, 50.25]", true)]
    [InlineData("[110.5, 50.25]", false)]
    [InlineData("[50.25, 110.5]", false)]
    public void A_pair_in_brackets_gets_a_warning_unless_it_shows_its_order(string cell, bool isOpen)
    {
        Tool run = TrackRuns.Run($"time,coordinates\n2025-06-17 06:30,\"{cell}\"\n");

        Assert.Equal("+", TrackRuns.Marks(run));
        Assert.Equal(isOpen, run.Error.Contains("are read with the longitude first", StringComparison.Ordinal));
    }

    [Fact]
    public void A_refusal_of_the_file_also_asks_for_a_missing_speed()
    {
        Tool run = Tool.On("track", "time,x,y\n01/03/2021,0,0\n02/04/2021,0,0\n");

        Assert.Contains("--date-order", run.Error);
        Assert.Contains("--max-speed is required", run.Error);
    }

    [Fact]
    public void A_column_of_quality_is_not_offered_as_the_id()
    {
        IEnumerable<string> rows =
            from second in Enumerable.Range(10, 40)
            let isFalse = second is >= 30 and < 33
            select $"2025-06-17 06:30:{second},{second},{(isFalse ? "1500,3" : "0,9")}\n";

        Assert.Contains("--id-column.", TrackRuns.Run($"time,x,y,Otter\n{string.Concat(rows)}").Error.Split("Kept")[0]);
        Assert.DoesNotContain("may tell", TrackRuns.Run($"time,x,y,satellites\n{string.Concat(rows)}").Error);
    }
}
