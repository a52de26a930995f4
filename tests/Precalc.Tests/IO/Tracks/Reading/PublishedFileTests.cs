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
    [InlineData("argos-class-in-fix.csv", "3m/s", "++++++++", "The model is argos")]
    [InlineData("id-instrument.csv", "3m/s", "++++++++++++", "3 tracks, by the column 'Instrument'")]
    [InlineData("yymmdd.csv", "3m/s", "+++-+++", "If that is wrong, give --date-order")]
    [InlineData("past-midnight.xlsx", "3m/s", "++++", "time 'date' + 'time'")]
    [InlineData("escaped-name.xlsx", "3m/s", "++++", "1 track")]
    [InlineData("fix-none.gpx", "3m/s", "+-+", "cannot be used")]
    [InlineData("track-names.gpx", "3m/s", "+++++", "2 tracks")]
    [InlineData("two-argos-solutions.csv", "3m/s", "+++-+++", "latitude 'lat1' and longitude 'lon1'")]
    [InlineData("full-time-and-short-date.csv", "3m/s", "+++-+++", "the first is 2022-04-07 10:00:00 UTC")]
    [InlineData("nul-padded.csv", "3m/s", "+++-++", "time 'DATE' + 'TIME'")]
    [InlineData(
        "one-day-ambiguous.csv",
        "3m/s",
        "+++-+++",
        "warning: The date '03/05/2024' is read with the day first"
    )]
    [InlineData("time-of-day-only.csv", "3m/s", "+++-+++", "warning: 'time' has times of day without a date")]
    [InlineData("position-one-cell.csv", "3m/s", "+++-+++", "latitude and longitude 'Position'")]
    [InlineData("semicircles.csv", "3m/s", "+++-+++", "in semicircles")]
    [InlineData("utm-east-north.csv", "3m/s", "+++-+++", "x 'UTM-East' in metres; y 'UTM-North' in metres")]
    [InlineData("workbook-renamed.xlsx", "3m/s", "++++", "Kept 4 of 4")]
    [InlineData("relative-target.xlsx", "3m/s", "++++", "Kept 4 of 4")]
    [InlineData("alternate-content.xlsx", "3m/s", "++++", "Kept 4 of 4")]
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
    [InlineData("fix-none.gpx", 1, "unusable: the file marks it as no fix (fix is none)")]
    [InlineData("waypoint-time.gpx", 0, "a waypoint, which is no part of a track")]
    public void A_note_gives_the_reason(string file, int row, string note) =>
        Assert.Contains(note, Tool.Run("track", Checkout.Input(file), "--max-speed", "3m/s").Rows[row]["note"]);

    [Theory]
    [InlineData("hemisphere-columns.csv", -70.3, -12.1)]
    [InlineData("suffix-nw.csv", -20.4, 48.1)]
    public void Hemispheres_give_the_signs(string file, double east, double north) =>
        Assert.Equal((east, north), TrackFile.Read(Checkout.Input(file)).Rows[0].Coordinates);

    [Fact]
    public void A_clock_past_24_hours_is_on_the_next_day() =>
        Assert.Contains(
            new DateTimeOffset(2023, 3, 16, 0, 30, 0, TimeSpan.Zero),
            TrackFile.Read(Checkout.Input("past-midnight.xlsx")).Rows.Select(row => row.Fix.Value.Time)
        );

    [Fact]
    public void A_column_that_an_option_names_has_no_second_role()
    {
        Tool run = Tool.Run(
            "track",
            Checkout.Input("argos-class-in-fix.csv"),
            "--max-speed",
            "3m/s",
            "--class-column",
            "Fix"
        );

        Assert.Equal("++++++++", TrackRuns.Marks(run));
    }

    [Fact]
    public void The_names_of_a_batch_may_have_spaces() =>
        Assert.Equal("0.27", Tool.Run("batch", Checkout.Input("batch-spaced-header.csv")).Rows[0]["conflict"]);

    [Fact]
    public void The_names_of_the_vertices_may_stand_last() =>
        Near.Equal(
            0.27,
            (double)Tool.Run("eval", Checkout.Input("evidence-name-last.csv"), "--format", "json").Json["conflict"]
        );
}
