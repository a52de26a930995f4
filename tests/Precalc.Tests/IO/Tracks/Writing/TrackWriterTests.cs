using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Writing;

public sealed class TrackWriterTests : IDisposable
{
    /// <summary>The third fix is false, and the last row has no position.</summary>
    private static readonly string AcrossGreenwich = TrackRuns.Hourly("359.98 359.99 9 0.01") + "2024-01-02,,\n";

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void GeoJSON_holds_every_row()
    {
        string written = WriteAs("out.geojson");

        JsonArray features = JsonNode.Parse(File.ReadAllText(written))["features"].AsArray();

        Assert.Equal([true, true, false, true, false], features.Select(feature => (bool)feature["properties"]["kept"]));
        Assert.Equal("[-0.02,0]", features[0]["geometry"]["coordinates"].ToJsonString());
        Assert.Equal("359.98", (string)features[0]["properties"]["lon"]);
        Assert.Null(features[4]["geometry"]);
    }

    [Fact]
    public void GPX_holds_every_row_and_can_be_read_again()
    {
        string written = WriteAs("out.gpx");

        Tool again = Tool.Run("track", written, "--max-speed", "4kn");

        Assert.Equal(["9", "-0.02", "-0.01", "0.01"], again.Rows.Select(row => row["longitude"]));
        Assert.Equal("-+++", TrackRuns.Marks(again));
        Assert.Contains("line 6: unusable", XDocument.Load(written).Root.Value);
    }

    [Fact]
    public void The_evidence_written_out_gives_the_same_intervals_in_the_classic_algorithm()
    {
        const double OneRoundingStep = 1.1e-6;
        string evidence = _folder["evidence.json"];
        File.WriteAllText(_folder["in.csv"], TrackRuns.Hourly("0 0.1 0.05 0.25 0.2"));

        Tool track = Tool.Run("track", _folder["in.csv"], "--max-speed", "2m/s", "--evidence-out", evidence);
        Tool classic = Tool.Run("eval", evidence, "--vertices", "--engine", "classic", "--format", "json");

        foreach (
            (JsonNode expected, Dictionary<string, string> row) in classic.Json["results"].AsArray().Zip(track.Rows)
        )
        {
            Assert.Equal((double)expected["support"], Number(row["support"]), OneRoundingStep);
            Assert.Equal((double)expected["plausibility"], Number(row["plausibility"]), OneRoundingStep);
        }
    }

    public void Dispose() => _folder.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string WriteAs(string name)
    {
        File.WriteAllText(_folder["in.csv"], AcrossGreenwich);
        Tool run = Tool.Run("track", _folder["in.csv"], "--max-speed", "4kn", "--out", _folder[name]);
        Assert.Equal(0, run.Code);
        return _folder[name];
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("gpx")]
    [InlineData("geojson")]
    public void With_kept_only_no_format_has_the_dropped_fix(string extension)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["in.csv"], TrackRuns.Hourly("0.011 0.012 7.777 0.013"));
        string[] command = ["track", folder["in.csv"], "--max-speed", "2m/s", "--out"];

        Tool.Run([.. command, folder[$"all.{extension}"]]);
        Tool.Run([.. command, folder[$"kept.{extension}"], "--kept-only"]);

        string kept = File.ReadAllText(folder[$"kept.{extension}"]);
        Assert.Contains("7.777", File.ReadAllText(folder[$"all.{extension}"]));
        Assert.DoesNotContain("7.777", kept);
        Assert.All(["0.011", "0.012", "0.013"], longitude => Assert.Contains(longitude, kept));
    }
}
