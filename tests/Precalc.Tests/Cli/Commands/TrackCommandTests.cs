using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Commands;

public class TrackCommandTests
{
    private const string OneFix = "time,x,y\n2024-01-01,0,0\n";

    [Theory]
    [InlineData("--error 5", "the unit m, km, ft")]
    [InlineData("--steepness 0", "above 0")]
    public void A_bad_option_is_refused_with_the_remedy(string options, string message)
    {
        Tool run = Tool.On("track", OneFix, $"--max-speed 2m/s {options}");

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void The_input_is_not_overwritten_even_behind_a_link()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["in.csv"], OneFix);
        File.CreateSymbolicLink(folder["link.csv"], "in.csv");

        Tool run = Tool.Run("track", folder["link.csv"], "--max-speed", "2m/s", "--out", folder["in.csv"]);

        Assert.Contains("would be overwritten", run.Error);
    }
}
