using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Precalc.Tests;

public class TrackCommandTests
{
    /// <summary>Hourly fixes along the equator. 0.01° is 1.1 km, and 2 m/s allows 7.2 km.</summary>
    [Theory]
    [InlineData("5 0.01 0.02 0.03", "-+++")]
    [InlineData("0 0.01 0.02 5", "+++-")]
    [InlineData("0 0.01 0.02 0.03 5 5.01 5.02 0.07 0.08 0.09 0.1", "++++---++++")]
    [InlineData("179.98 179.99 -179.99 -170 -179.98", "+++-+")]
    [InlineData("-0.02 -0.01 0.01 0.02", "++++")]
    [InlineData("359.98 359.99 0.01 180 0.02", "+++-+")]
    public void False_fixes_are_found_wherever_they_are(string longitudes, string kept)
    {
        Dictionary<string, string>[] rows = Track(Hourly(longitudes)).Rows;

        Assert.Equal(kept, Marks(rows));
        Assert.Equal(longitudes.Split(' '), rows.Select(row => row["lon"]));
        Assert.All(rows, row =>
            Assert.Equal(row["kept"] == "false", row["note"].StartsWith("dropped: ", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("--error 0m")]
    public void Equal_times_need_no_nudging(string options)
    {
        Tool run = Track(
            "time,lat,lon\n2024-01-01 10:00,0,0\n2024-01-01 10:00,0,0\n2024-01-01 10:00,0,1\n2024-01-01 10:01,0,0\n",
            options
        );

        Assert.Equal("++-+", Marks(run.Rows));
        Assert.Contains("at the same time", run.Rows[2]["note"]);
    }

    [Fact]
    public void Rows_out_of_order_are_sorted_and_keep_their_places()
    {
        Tool run = Track(
            "time,lat,lon\n2024-01-01 12:00,0,0.1\n2024-01-01 10:00,0,0\n2024-01-01 13:00,0,9\n2024-01-01 11:00,0,0.05\n"
        );

        Assert.Equal("++-+", Marks(run.Rows));
        Assert.Contains("out of time order", run.Error);
    }

    [Fact]
    public void Unusable_rows_are_carried_through_and_named()
    {
        Tool run = Track(
            "MMSI,BaseDateTime,LAT, Lon \n7,2024-01-01T10:00:00,0,0\n7,,0,0\n7,2024-01-01T11:00:00,,\n7,2024-01-01T12:00:00,91,181\n7,12:30,0,0\n7,2024-01-01T13:00:00,0\n"
        );

        Assert.Equal((0, "+-----"), (run.Code, Marks(run.Rows)));
        Assert.Equal(
            ["", "no time", "no position", "no position (AIS", "line 6, column 2", "line 7, column 4"],
            run.Rows.Select(row => string.Concat(row["note"].Skip(10).Take(16)))
        );
        Assert.Contains("lines 3, 4, 5, 6, 7", run.Error);
    }

    /// <summary>The second fix is 36 km on, 2 hours later: 5 m/s.</summary>
    [Theory]
    [InlineData("time", "2008-06-06T12:00:00Z", "2008-06-06T16:00:00+02:00", "")]
    [InlineData("time", "39605.5", "39605.583333333", "")]
    [InlineData("time", "1212753600", "1212760800", "")]
    [InlineData("time", "0", "7200", "--time-numbers seconds")]
    [InlineData("Date", "23:00:00.00 21-Sep-2016", "01:00:00 22-Sep-2016", "")]
    [InlineData("timestamp", "12/03/2021 23:00", "13/03/2021 01:00", "")]
    [InlineData("timestamp", "3/12/21 11:00 PM", "3/13/21 1:00 AM", "")]
    [InlineData("timestamp", "01.03.2021 23:00", "02.03.2021 01:00", "--date-order day-first")]
    [InlineData("time", "202401312300", "202402010100", "")]
    [InlineData("time", "24/01/31 23:00", "24/02/01 01:00", "--date-order year-first")]
    [InlineData("Date,Hour", "20240131,23:00", "20240201,01:00", "")]
    [InlineData("Date,timestamp", "2008-06-06,1212753600", "2008-06-06,1212760800", "")]
    [InlineData("Day,Time", "26-Jun-2009,23:00:00", "27-Jun-2009,01:00:00", "")]
    public void Times_are_read_as_trackers_write_them(string header, string first, string second, string options) =>
        Assert.Contains(
            "36 km from the kept fix on line 2 which needs 5.0 m/s",
            Track($"{header},x_km,y,p\n{first},0,0,0.9\n{second},36,0,0.5\n", options).Rows[1]["note"]
        );

    [Theory]
    [InlineData(
        "time,x,y\n01/03/2021 23:00,0,0\n",
        "",
        "line 2, column 1 (time): '01/03/2021' may have the day or the month first"
    )]
    [InlineData("time,x,y\n13/03/2021,0,0\n03/14/2021,0,0\n", "", "has the month first")]
    [InlineData("time,x,y\n24/01/30,0,0\n24/01/31,0,0\n", "", "may have the year first")]
    [InlineData("time,lat,lon,note\n2024-01-01,0,0,\"a; b\"\n", "--lat-column Lattitude", "no column 'Lattitude'")]
    [InlineData("a,b,c\n1,2,\"a; b\"\n", "", "no header was found")]
    [InlineData("time,x,y\n0,0,0\n60,0,0\n", "", "--time-numbers")]
    [InlineData("time,x,y\n2024-01-01,\"1,234\",0\n", "", "thousands or decimals")]
    [InlineData("time,x,y,p\n2024-01-01,0,0,7\n", "", "line 2, column 4 (p)")]
    [InlineData("when,x,y\n2024-01-01,0,0\n", "", "--time-column")]
    [InlineData("time,x,y\n2024-01-01,0,0\n", "--id-column ship", "no column 'ship'")]
    [InlineData("time,x,y\n2024-01-01,0,0\n", "--error 5", "the unit m or km")]
    [InlineData("time,x,y\n2024-01-01,0,0\n", "--steepness 0", "above 0")]
    public void What_is_ambiguous_or_wrong_is_refused_with_the_remedy(string csv, string options, string message)
    {
        Tool run = Track(csv, options);

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("event-id,timestamp,location-long,location-lat,argos:lc,individual-local-identifier", "")]
    [InlineData("Ptt,Date,Longitude,Latitude,Quality,DeployID", "")]
    [InlineData("a,b,c,d,e,f", "--time-column b --lon-column c --lat-column d --class-column e --id-column f")]
    public void Each_animal_is_judged_alone_and_by_its_classes(string header, string options)
    {
        Tool run = Track(
            $"{header}\n1,2024-01-01 10:00,0,0,B,a\n2,2024-01-01 10:30,50,0,3,b\n3,2024-01-01 11:00,9,0,1,a\n",
            options
        );

        // With a doubt of nearly 1 between 0.5 and 0.85, Z = 1 − 0.425, and the supports are 0.075 / Z and 0.425 / Z.
        Assert.Equal("-++", Marks(run.Rows));
        Assert.Equal(["0.130434", "0.95", "0.73913"], run.Rows.Select(row => row["support"]));
        Assert.Equal(["0.26087", "1", "0.869566"], run.Rows.Select(row => row["plausibility"]));
    }

    [Fact]
    public void A_tags_raw_export_is_one_track()
    {
        Tool run = Track(
            "\n\n; SN 1 Time 06/26/2009\n\nName,Day,Time,Latitude,Longitude,Id,Id,CNR\na,26-Jun-2009,00:00:10,66,-162,1,2\na,26-Jun-2009,08:00:00,66,-162,3,4\n"
        );

        Assert.Equal("++", Marks(run.Rows));
        Assert.Contains("1 track, by the column 'Name'", run.Error);
    }

    [Theory]
    [InlineData("date,when,lat,lon\n2024-01-01,10:00,0,0\n2024-01-01,11:00,0,0\n", "Every fix is at midnight")]
    [InlineData("time,x,y\n2024-01-01,12.5,55\n", "x and y are taken as metres")]
    [InlineData("id,time,lat,lon\n1,2024-01-01,0,0\n2,2024-01-02,0,0\n", "Every row has its own 'id'")]
    public void A_likely_misreading_gets_a_warning(string csv, string warning) =>
        Assert.Contains($"warning: {warning}", Track(csv).Error);

    [Fact]
    public void A_workbook_with_real_dates_is_read()
    {
        byte[] sheet = Sheet.Of(
            ["Date", "Time", "x", "y", "p"],
            [new DateTime(2024, 3, 1), TimeSpan.FromHours(23), 0, 0, 0.9],
            [new DateTime(2024, 3, 2), TimeSpan.FromHours(1), 36_000, 0, 0.5]
        );

        Assert.Contains("needs 5.0 m/s", Tool.Pipe(sheet, "track", "-", "--max-speed", "7.2 km/h").Rows[1]["note"]);
    }

    [Fact]
    public void GPX_and_GeoJSON_hold_every_row_and_GPX_can_be_read_again()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["in.csv"], Hourly("359.98 359.99 9 0.01") + "2024-01-02,,\n");
        Array.ForEach(["out.gpx", "out.geojson"], name =>
            Assert.Equal(0, Tool.Run("track", folder["in.csv"], "--max-speed", "4kn", "--out", folder[name]).Code)
        );

        JsonArray features = JsonNode.Parse(File.ReadAllText(folder["out.geojson"]))["features"].AsArray();
        Dictionary<string, string>[] again = Tool.Run("track", folder["out.gpx"], "--max-speed", "4kn").Rows;

        Assert.Equal([true, true, false, true, false], features.Select(feature => (bool)feature["properties"]["kept"]));
        Assert.Equal(
            ("[-0.02,0]", "359.98", null),
            (
                features[0]["geometry"]["coordinates"].ToJsonString(),
                (string)features[0]["properties"]["lon"],
                features[4]["geometry"]
            )
        );
        Assert.Equal(["9", "-0.02", "-0.01", "0.01"], again.Select(row => row["longitude"]));
        Assert.Equal("-+++", Marks(again));
        Assert.Contains("line 6: unusable", XDocument.Load(folder["out.gpx"]).Root.Value);
    }

    [Fact]
    public void The_evidence_written_out_gives_the_same_intervals_in_the_classic_algorithm()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["in.csv"], Hourly("0 0.1 0.05 0.25 0.2"));

        Tool run = Tool.Run(
            "track",
            folder["in.csv"],
            "--max-speed",
            "2m/s",
            "--evidence-out",
            folder["evidence.json"]
        );

        foreach (
            (JsonNode expected, Dictionary<string, string> row) in Tool.Run(
                    "eval",
                    folder["evidence.json"],
                    "--vertices",
                    "--engine",
                    "classic",
                    "--format",
                    "json"
                )
                .Json["results"]
                .AsArray()
                .Zip(run.Rows)
        )
        {
            Assert.Equal(
                (double)expected["support"],
                double.Parse(row["support"], CultureInfo.InvariantCulture),
                1.1e-6
            );
            Assert.Equal(
                (double)expected["plausibility"],
                double.Parse(row["plausibility"], CultureInfo.InvariantCulture),
                1.1e-6
            );
        }

        File.CreateSymbolicLink(folder["link.csv"], "in.csv");
        Assert.Contains(
            "would be overwritten",
            Tool.Run("track", folder["link.csv"], "--max-speed", "2m/s", "--out", folder["in.csv"]).Error
        );
    }

    private static string Hourly(string longitudes) =>
        "time,lat,lon\n"
        + string.Concat(longitudes.Split(' ').Select((longitude, hour) => $"2024-01-01 {hour:00}:00,0,{longitude}\n"));

    private static Tool Track(string csv, string options = "") => Tool.On("track", csv, $"--max-speed 2m/s {options}");

    private static string Marks(Dictionary<string, string>[] rows) =>
        string.Concat(rows.Select(row => row["kept"] == "true" ? '+' : '-'));
}
