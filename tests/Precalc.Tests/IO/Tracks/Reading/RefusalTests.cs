using System.Text;
using Precalc.IO;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Reading;

public class RefusalTests
{
    private const string ThriceUnsettled = """
        time,GPS lat,Argos lat,GPS lon,Argos lon
        01/03/2021 23:00,50,51,10,11
        02/03/2021 01:00,50,51,10,11
        """;

    [Fact]
    public void A_refusal_names_all_that_is_unsettled_and_its_advice_settles_it()
    {
        Tool refused = TrackRuns.Run(ThriceUnsettled);
        Tool settled = TrackRuns.Run(
            ThriceUnsettled,
            "--lat-column gps_lat --lon-column gps_lon --date-order day-first"
        );

        Assert.All(["--lat-column", "--lon-column", "--date-order"], flag => Assert.Contains(flag, refused.Error));
        Assert.Equal("++", TrackRuns.Marks(settled));
    }

    [Fact]
    public void Every_option_that_lacks_its_unit_is_named_at_once()
    {
        Tool run = Tool.Run("track", "-", "--max-speed", "3", "--error", "50", "--time-rounding", "60");

        Assert.Equal(2, run.Code);
        Assert.All(["--max-speed is '3'", "--error is '50'", "--time-rounding is '60'"], cause =>
            Assert.Contains(cause, run.Error)
        );
    }

    [Fact]
    public void A_program_gets_the_place_and_the_setting_as_data()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["a.csv"], "time,x,y,p\n2024-01-01,0,0,7\n");

        var error = Assert.Throws<InvalidInputException>(() => TrackFile.Read(folder["a.csv"]));

        InputProblem problem = Assert.Single(error.Problems);
        Assert.Equal(new FilePlace(folder["a.csv"], Line: 2, Column: 4, "p"), problem.Place);
        Assert.Contains(
            new SettingName("TrackFileOptions.Columns[Credibility]"),
            Assert.Single(problem.Remedies).GetArguments()
        );
    }

    [Theory]
    [InlineData("FIT", "\u000e\u0010\0\0\0\0\0\0.FIT\0\0")]
    [InlineData("TCX", "<?xml version='1.0'?>\n<TrainingCenterDatabase><Activities/></TrainingCenterDatabase>")]
    [InlineData("KML", "<?xml version='1.0'?>\n<kml xmlns='http://www.opengis.net/kml/2.2'><Document/></kml>")]
    [InlineData("NMEA", "$GPRMC,090000,A,4612.000,N,00830.000,E,0.5,10.0,140524,,*00\r\n")]
    [InlineData("GeoJSON", """{ "type": "FeatureCollection", "features": [] }""")]
    public void Another_format_is_named_with_the_way_to_convert_it(string format, string content)
    {
        Tool run = Tool.Pipe(Encoding.Latin1.GetBytes(content), "track", "-", "--max-speed", "3m/s");

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(format, run.Error);
        Assert.Contains("GPSBabel", run.Error);
    }
}
