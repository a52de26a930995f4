using System.Xml.Linq;
using Precalc.IO;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Reading;

/// <summary>Kinds of file that people publish, each of which can be misread without a word.</summary>
public class PublishedFileTests
{
    [Theory]
    [InlineData("id-all-na.csv", "3m/s", "+++++++++", "2 tracks, by the column 'CollarID'")]
    [InlineData("cls-platform-id.csv", "3m/s", "+++++++++", "2 tracks, by the column 'Platform ID No.'")]
    [InlineData("row-id-and-vehicle.csv", "3m/s", "+++++++++", "2 tracks, by the column 'vehicle_id'")]
    [InlineData("id-accent-forms.csv", "3m/s", "+++-++", "1 track")]
    [InlineData("ais-class-b.csv", "20kn", "+++-++", "'class' is not taken as the Argos class")]
    [InlineData("zero-zero-start.csv", "3m/s", "-------+++++", "cannot be used")]
    [InlineData("duplicates-first.csv", "20kn", "-----++++", "Kept 4 of 9")]
    [InlineData("movebank-visible.csv", "3m/s", "----+++", "status 'visible'")]
    [InlineData("time-with-dummy-date.csv", "3m/s", "++++++++", "time 'date' + 'time'")]
    [InlineData("seconds-of-day.csv", "3m/s", "+++-++", "are taken as seconds")]
    [InlineData("hemisphere-columns.csv", "3m/s", "+++-++", "latitude 'LATITUDE' + 'N/S'")]
    [InlineData(
        "kept-jump.csv",
        "3m/s",
        "++++++++++++++++++++++++++++++",
        "line 16 to 17 (row 15 to 16 of the data): 1334.4 km in 30 s"
    )]
    [InlineData(
        "shared-mmsi.csv",
        "20kn",
        "+-+-+-+-+",
        "form a second track. If several objects share the id, give their number with --objects"
    )]
    [InlineData("date-gmt-time-gmt.csv", "3m/s", "+++-++", "dates with the day first")]
    [InlineData(
        "gps-latitude.csv",
        "3m/s",
        "+++-++",
        "latitude 'GPS Latitude' and longitude 'GPS Longitude' in degrees"
    )]
    [InlineData("time-offset-utc.csv", "20kn", "+++-++", "the first is 2025-06-17 06:00:00 UTC")]
    [InlineData("suffix-nw.csv", "3m/s", "+++-++", "Read with id 'id'")]
    [InlineData("ships.zip", "20kn", "+++-++", "id 'MMSI'")]
    [InlineData("latin2.gpx", "3m/s", "++++", "text in iso-8859-2")]
    public void It_gives_the_right_verdicts_and_says_how_it_was_read(
        string file,
        string speed,
        string marks,
        string message
    )
    {
        Tool run = Tool.Run("track", Checkout.Input(file), "--max-speed", speed);

        Assert.Equal(marks, TrackRuns.Marks(run));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("movebank-visible.csv", 0, "unusable: the file marks it as an outlier (visible is false)")]
    [InlineData("zero-zero-start.csv", 6, "unusable: no position")]
    [InlineData("duplicates-first.csv", 4, "; repeats line 2")]
    [InlineData("kept-jump.csv", 15, "suspect: the step from line 16 to 17")]
    public void A_note_gives_the_reason(string file, int row, string note) =>
        Assert.Contains(note, Tool.Run("track", Checkout.Input(file), "--max-speed", "3m/s").Rows[row]["note"]);

    [Theory]
    [InlineData("hemisphere-columns.csv", -70.3, -12.1)]
    [InlineData("suffix-nw.csv", -20.4, 48.1)]
    public void Hemispheres_give_the_signs(string file, double east, double north) =>
        Assert.Equal((east, north), TrackFile.Read(Checkout.Input(file)).Rows[0].Coordinates);

    [Fact]
    public void GPX_keeps_its_name_its_times_and_its_segments()
    {
        using var folder = new TemporaryFolder();

        Tool.Run("track", Checkout.Input("latin2.gpx"), "--max-speed", "3m/s", "--out", folder["out.gpx"]);

        ILookup<string, XElement> elements = XDocument
            .Load(folder["out.gpx"])
            .Descendants()
            .ToLookup(element => element.Name.LocalName);
        Assert.Equal("Łódź", Assert.Single(elements["name"]).Value);
        Assert.Equal([2, 2], elements["trkseg"].Select(segment => segment.Elements().Count()));
        Assert.Equal("2026-01-02T00:00:00Z", elements["time"].ElementAt(2).Value);
    }
}
