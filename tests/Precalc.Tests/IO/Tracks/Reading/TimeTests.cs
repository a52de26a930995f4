using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Reading;

public class TimeTests
{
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
    public void Times_are_read_as_trackers_write_them(string header, string first, string second, string options)
    {
        Tool run = TrackRuns.Run($"{header},x_km,y,p\n{first},0,0,0.9\n{second},36,0,0.5\n", options);

        Assert.Contains("36 km from the kept fix on line 2 which needs 5.0 m/s", run.Rows[1]["note"]);
    }

    [Fact]
    public void A_workbook_with_real_dates_is_read()
    {
        byte[] workbook = Sheet.Of(
            ["Date", "Time", "x", "y", "p"],
            [new DateTime(2024, 3, 1), TimeSpan.FromHours(23), 0, 0, 0.9],
            [new DateTime(2024, 3, 2), TimeSpan.FromHours(1), 36_000, 0, 0.5]
        );

        Tool run = Tool.Pipe(workbook, "track", "-", "--max-speed", "7.2 km/h");

        Assert.Contains("needs 5.0 m/s", run.Rows[1]["note"]);
    }

    [Theory]
    [InlineData(
        "01/03/2021 23:00,0,0\n02/03/2021 01:00,0,0\n",
        "line 2, column 1 (time): '01/03/2021' may have the day or the month first"
    )]
    [InlineData("13/03/2021,0,0\n03/14/2021,0,0\n", "has the month first")]
    [InlineData("24/01/30,0,0\n24/01/31,0,0\n", "may have the year first")]
    [InlineData("0,0,0\n60,0,0\n", "--time-numbers")]
    public void Ambiguous_times_are_refused_with_the_remedy(string rows, string message) =>
        TrackRuns.AssertRefused($"time,x,y\n{rows}", options: "", message);

    [Fact]
    public void Times_of_day_alone_pass_midnight()
    {
        Tool run = TrackRuns.Run(
            "time,x,y\n23:59:00,0,0\n23:59:30,30,0\n00:00:00,3030,0\n00:00:30,90,0\n00:01:00,120,0\n"
        );

        Assert.Equal("++-++", TrackRuns.Marks(run));
        Assert.Contains("needs 100.0 m/s", run.Rows[2]["note"]);
    }
}
