using Precalc.Tests.Support;

namespace Precalc.Tests.Cli;

public class ApplicationTests
{
    [Fact]
    public void The_readme_shows_what_its_first_command_prints()
    {
        string[] lines = Tool.Run("eval", Checkout.Sightings).Output.ReplaceLineEndings("\n").Split('\n');
        string readme = File.ReadAllText(Path.Combine(Checkout.Root, "README.md"));

        Assert.Contains(string.Join('\n', lines[..6]), readme);
    }

    [Theory]
    [InlineData("eval")]
    [InlineData("explain")]
    [InlineData("batch")]
    [InlineData("track")]
    [InlineData("generate")]
    [InlineData("formula")]
    [InlineData("verify")]
    public void Every_help_has_an_example(string command) =>
        Assert.Contains($"Example: precalc {command} ", Tool.Run(command, "--help").Output);
}
