using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks.Judging;

public class SuspectResultTests
{
    [Fact]
    public void A_poor_accuracy_does_not_excuse_its_own_jump() =>
        Assert.Equal("++++-++++", TrackRuns.Marks(Run("accuracy-excuses-jump.csv", "3m/s")));

    [Fact]
    public void A_kept_step_above_the_highest_speed_is_noted_and_counted()
    {
        Tool run = Run("fast-step-no-warning.csv", "10m/s");

        Assert.Contains("1 kept step needs more than the highest speed", run.Error);
        Assert.Contains(
            "which needs 15.83 m/s",
            Assert.Single(run.Rows, row => row["note"].StartsWith("fast", StringComparison.Ordinal))["note"]
        );
    }

    [Theory]
    [InlineData("wrong-year.csv", "nothing can speak against them: line 2. Check their dates.")]
    [InlineData("three-objects.csv", "give their number with --objects")]
    public void The_warning_names_the_likely_cause(string file, string warning) =>
        Assert.Contains(warning, Run(file, "3m/s").Error);

    [Fact]
    public void Several_rows_of_a_wrong_year_are_named_too()
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 12)
            .Select(row => $"{(row < 3 ? 2004 : 2024)}-01-01 00:{row:00}:07,{row},0\n");

        Assert.Contains("Check their dates.", TrackRuns.Run($"time,x,y\n{string.Concat(rows)}").Error);
    }

    [Fact]
    public void Without_a_highest_speed_the_refusal_gives_the_speeds_of_the_file()
    {
        Tool run = Tool.On(
            "track",
            "time,x,y\n2024-01-01 00:00:00,0,0\n2024-01-01 00:00:10,20,0\n2024-01-01 00:00:20,90,0\n"
        );

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains("half of the steps need at most 2 m/s", run.Error);
        Assert.Contains("The fastest needs 7 m/s", run.Error);
    }

    [Fact]
    public void Too_few_objects_are_pointed_out_as_objects_and_not_as_ids()
    {
        IEnumerable<string> rows =
            from hour in Enumerable.Range(0, 12)
            from ship in Enumerable.Range(0, 4)
            select $"9,2024-03-02 {hour:00}:{ship}1:07,{10 * ship}.{hour:00},20\n";

        Tool run = TrackRuns.Run($"id,time,lat,lon\n{string.Concat(rows)}", "--objects 2");

        Assert.Contains("give --objects a larger number", run.Error);
        Assert.DoesNotContain("more id", run.Error);
    }

    private static Tool Run(string file, string speed) => Tool.Run("track", Checkout.Input(file), "--max-speed", speed);
}
