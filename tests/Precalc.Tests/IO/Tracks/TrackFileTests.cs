using System.Globalization;
using Precalc.IO;
using Precalc.Solver;
using Precalc.Tests.Support;
using Precalc.Tracking;

namespace Precalc.Tests.IO.Tracks;

public class TrackFileTests
{
    /// <summary>Ship a jumps on line 5 and has no position on line 6. Its first two rows are out of order.</summary>
    private const string TwoShips = """
        ship,time,lat,lon
        a,2024-01-01 11:00,0,-0.01
        b,2024-01-01 10:00,50.5,7
        a,2024-01-01 10:00,0,-0.02
        a,2024-01-01 12:00,0,5
        a,2024-01-01 13:00,,
        a,2024-01-01 14:00,0,0.01
        """;

    private static readonly SpeedModel Model = new(maxSpeed: 2);

    [Fact]
    public void Every_row_has_a_fix_or_a_problem()
    {
        using var stream = new TrickleStream(TwoShips);

        var file = TrackFile.Read(stream);

        TrackRow usable = file.Rows[1];
        TrackRow unusable = file.Rows[4];
        var time = new DateTimeOffset(2024, 1, 1, 10, 0, 0, TimeSpan.Zero);
        Assert.Equal((6, "ship", false), (file.Rows.Count, file.IdColumn, file.IsPlanar));
        Assert.Equal((3, "b", (7, 50.5), null), (usable.Line, usable.Id, usable.Coordinates, usable.Problem));
        Assert.Equal(new Fix(time, Position.Geographic(50.5, 7), Credibility: 0.9, ErrorMetres: 50), usable.Fix);
        Assert.Equal((null, null, "no position"), (unusable.Fix, unusable.Coordinates, unusable.Problem));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void The_options_say_what_the_file_does_not()
    {
        var options = new TrackFileOptions
        {
            Columns = new Dictionary<ColumnRole, string> { [ColumnRole.Time] = "when", [ColumnRole.Id] = "none" },
            DateOrder = DateOrder.DayFirst,
            Credibility = 0.6,
            ErrorMetres = 5,
        };

        TrackFile file = Read("id,When,x_km,y\n7,03/04/2024,1.5,20\n", options);

        var time = new DateTimeOffset(2024, 4, 3, 0, 0, 0, TimeSpan.Zero);
        Assert.Equal((null, true), (file.IdColumn, file.IsPlanar));
        Assert.Equal((1500, 20), file.Rows[0].Coordinates);
        Assert.Equal(new Fix(time, Position.Planar(1500, 20), Credibility: 0.6, ErrorMetres: 5), file.Rows[0].Fix);
    }

    [Fact]
    public void Options_are_valid_once_made()
    {
        Assert.Throws<InvalidInputException>(() => new TrackFileOptions { Credibility = 1.5 });
        Assert.Throws<InvalidInputException>(() => new TrackFileOptions { ErrorMetres = double.NaN });
        Assert.Throws<ArgumentNullException>(() => new TrackFileOptions { Columns = null });
    }

    [Theory]
    [InlineData("time,x,y\n01/03/2021,0,0\n02/04/2021,0,0\n", "TrackFileOptions.DateOrder")]
    [InlineData("time,x,y\n60,0,0\n", "TrackFileOptions.TimeUnit")]
    [InlineData("when,x,y\n1700000000,0,0\n", "TrackFileOptions.Columns")]
    [InlineData("time,x,y,p\n2024-01-01,0,0,7\n", "TrackFileOptions.Columns[Credibility] none")]
    [InlineData("time,x,y,error\n2024-01-01,0,0,E7\n", "TrackFileOptions.Columns[Error] none")]
    public void A_refusal_names_the_librarys_option(string csv, string option)
    {
        var error = Assert.Throws<InvalidInputException>(() => Read(csv));

        Assert.Contains(option, error.Message);
        Assert.DoesNotContain("--", error.Message);
    }

    [Fact]
    public void Judging_gives_the_rows_in_the_files_order_and_the_tracks_in_time_order()
    {
        List<string> warnings = [];

        JudgedTrackFile judged = Read(TwoShips).Judge(Model, warn: warnings.Add);

        Assert.Equal([true, true, true, false, false, true], judged.Rows.Select(row => row.Kept));
        Assert.StartsWith("dropped: ", judged.Rows[3].Note);
        Assert.Equal((null, "unusable: no position"), (judged.Rows[4].Verdict, judged.Rows[4].Note));
        Assert.Equal(["a", "b"], judged.Tracks.Select(track => track.Id));
        Assert.Equal([4, 2, 5, 7], judged.Tracks[0].Rows.Select(row => row.Source.Line));
        Assert.Equal(4, judged.Tracks[0].Evidence.VertexCount);
        Assert.Collection(
            warnings,
            warning => Assert.Contains("cannot be used", warning),
            warning => Assert.Contains("out of time order", warning)
        );
    }

    [Fact]
    public void A_file_can_be_judged_again_with_another_model_and_without_a_time_limit()
    {
        TrackFile file = Read(TwoShips);

        JudgedTrackFile slow = file.Judge(Model);
        JudgedTrackFile fast = file.Judge(
            new SpeedModel(maxSpeed: 300),
            new SolverOptions { TimeLimit = TimeSpan.MaxValue }
        );

        Assert.False(slow.Rows[3].Kept);
        Assert.True(fast.Rows[3].Kept);
    }

    [Fact]
    public void A_file_without_a_usable_row_is_read_but_not_judged()
    {
        TrackFile file = Read("time,lat,lon\n2024-01-01,,\n");

        var error = Assert.Throws<InvalidInputException>(() => file.Judge(Model));

        Assert.Equal("input: no row can be used. Line 2 is unusable: no position", error.Message);
    }

    [Theory]
    [InlineData(TrackFileFormat.Csv, "out.csv")]
    [InlineData(TrackFileFormat.GeoJson, "out.geojson")]
    [InlineData(TrackFileFormat.Gpx, "out.gpx")]
    public void A_program_in_any_culture_writes_what_the_tool_writes(TrackFileFormat format, string name)
    {
        using var folder = new TemporaryFolder();
        string input = Path.Combine(Checkout.Root, "docs", "examples", "seal.csv");
        Tool.Run(
            "track",
            input,
            "--max-speed",
            "2m/s",
            "--out",
            folder[name],
            "--evidence-out",
            folder["evidence.json"]
        );

        InOddCulture(() =>
        {
            JudgedTrackFile judged = TrackFile.Read(input).Judge(new ArgosModel(maxSpeed: 2));
            using StreamWriter results = File.CreateText(folder["own results"]);
            using StreamWriter evidence = File.CreateText(folder["own evidence"]);
            judged.Write(results, format);
            judged.WriteEvidence(evidence);
        });

        Assert.Equal(File.ReadAllText(folder[name]), File.ReadAllText(folder["own results"]));
        Assert.Equal(File.ReadAllText(folder["evidence.json"]), File.ReadAllText(folder["own evidence"]));
    }

    [Theory]
    [InlineData(TrackFileFormat.GeoJson)]
    [InlineData(TrackFileFormat.Gpx)]
    public void Planar_positions_are_not_written_as_degrees(TrackFileFormat format)
    {
        JudgedTrackFile judged = Read("time,x,y\n2024-01-01,0,0\n").Judge(Model);

        Assert.Throws<InvalidInputException>(() => judged.Write(TextWriter.Null, format));
    }

    private static TrackFile Read(string csv, TrackFileOptions options = null)
    {
        using var stream = new TrickleStream(csv);
        return TrackFile.Read(stream, options: options);
    }

    /// <summary>The tool always runs in the invariant culture, but a user's program does not.</summary>
    private static void InOddCulture(Action action)
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat.NumberDecimalSeparator = ",";
        odd.NumberFormat.NegativeSign = "−";
        odd.DateTimeFormat.TimeSeparator = ".";

        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            action();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
