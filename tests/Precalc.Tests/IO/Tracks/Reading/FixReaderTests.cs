using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Reading;

public class FixReaderTests
{
    [Fact]
    public void Unusable_rows_are_carried_through_and_named()
    {
        const string Header = "MMSI,BaseDateTime,LAT, Lon \n";
        const string Rows = """
            7,2024-01-01T10:00:00,0,0
            7,,0,0
            7,2024-01-01T11:00:00,,
            7,2024-01-01T12:00:00,91,181
            7,12:30,0,0
            7,2024-01-01T13:00:00,0
            """;

        Tool run = TrackRuns.Run(Header + Rows);

        Assert.Equal((0, "+-----"), (run.Code, TrackRuns.Marks(run)));
        Assert.Collection(
            run.Rows.Select(row => row["note"]),
            note => Assert.Equal("", note),
            note => Assert.Equal("unusable: no time", note),
            note => Assert.Equal("unusable: no position", note),
            note => Assert.StartsWith("unusable: no position (AIS", note),
            note => Assert.StartsWith("unusable: line 6, column 2", note),
            note => Assert.StartsWith("unusable: line 7, column 4", note)
        );
        Assert.Contains("lines 3, 4, 5, 6, 7", run.Error);
    }

    [Theory]
    [InlineData("time,x,y\n2024-01-01,\"1,234\",0\n", "thousands or decimals")]
    [InlineData("time,x,y,p\n2024-01-01,0,0,7\n", "line 2, column 4 (p)")]
    public void An_ambiguous_or_wrong_number_is_refused(string csv, string message) =>
        TrackRuns.AssertRefused(csv, options: "", message);
}
