using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Judging;

public class TrackJudgeTests
{
    [Theory]
    [InlineData("5 0.01 0.02 0.03", "-+++")]
    [InlineData("0 0.01 0.02 5", "+++-")]
    [InlineData("0 0.01 0.02 0.03 5 5.01 5.02 0.07 0.08 0.09 0.1", "++++---++++")]
    [InlineData("179.98 179.99 -179.99 -170 -179.98", "+++-+")]
    [InlineData("-0.02 -0.01 0.01 0.02", "++++")]
    [InlineData("359.98 359.99 0.01 180 0.02", "+++-+")]
    public void False_fixes_are_found_wherever_they_are(string longitudes, string kept)
    {
        Tool run = TrackRuns.Run(TrackRuns.Hourly(longitudes));

        Assert.Equal(kept, TrackRuns.Marks(run));
        Assert.Equal(longitudes.Split(' '), run.Rows.Select(row => row["lon"]));
        foreach (Dictionary<string, string> row in run.Rows)
        {
            bool saysDropped = row["note"].StartsWith("dropped: ", StringComparison.Ordinal);
            Assert.Equal(row["kept"] == "false", saysDropped);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("--error 0m")]
    public void Equal_times_need_no_nudging(string options)
    {
        const string Csv = """
            time,lat,lon
            2024-01-01 10:00,0,0
            2024-01-01 10:00,0,0
            2024-01-01 10:00,0,1
            2024-01-01 10:01,0,0
            """;

        Tool run = TrackRuns.Run(Csv, options);

        Assert.Equal("++-+", TrackRuns.Marks(run));
        Assert.Contains("at the same time", run.Rows[2]["note"]);
    }

    [Fact]
    public void Rows_out_of_order_are_sorted_and_keep_their_places()
    {
        const string Csv = """
            time,lat,lon
            2024-01-01 12:00,0,0.1
            2024-01-01 10:00,0,0
            2024-01-01 13:00,0,9
            2024-01-01 11:00,0,0.05
            """;

        Tool run = TrackRuns.Run(Csv);

        Assert.Equal("++-+", TrackRuns.Marks(run));
        Assert.Contains("out of time order", run.Error);
    }

    [Theory]
    [InlineData("date,when,lat,lon\n2024-01-01,10,0,0\n2024-01-01,11,0,1\n", "Every fix is at midnight")]
    [InlineData("time,x,y\n2024-01-01,12.5,55\n", "x and y are taken as metres")]
    [InlineData("mmsi,time,lat,lon\n1,2024-01-01,0,0\n2,2024-01-02,0,0\n", "Every row has its own 'mmsi'")]
    [InlineData("time,lat,lon\n2024-01-01,0,0\n", "Every position is latitude 0")]
    public void A_likely_misreading_gets_a_warning(string csv, string warning) =>
        Assert.Contains($"warning: {warning}", TrackRuns.Run(csv).Error);
}
