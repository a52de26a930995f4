using System.Reflection;
using Precalc.Cli.Terminal;
using Precalc.Generator.Requests;
using Precalc.IO;
using Precalc.Solver.Engines;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Terminal;

public class FlagAdviceTests
{
    [Theory]
    [InlineData(typeof(FileAdvice))]
    [InlineData(typeof(SolverAdvice))]
    [InlineData(typeof(GeneratorAdvice))]
    public void Every_phrase_of_a_library_has_its_wording_in_flags(Type advice)
    {
        FieldInfo[] constants = advice.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);
        string[] phrases = [.. constants.Select(constant => (string)constant.GetRawConstantValue())];

        Assert.NotEmpty(phrases);
        Assert.All(phrases, phrase => Assert.Single(FlagAdvice.Phrases, pair => pair.Library == phrase));
    }

    [Fact]
    public void Only_the_command_line_names_flags()
    {
        foreach ((string library, string commandLine) in FlagAdvice.Phrases)
        {
            Assert.DoesNotContain("--", library);
            Assert.Contains("--", commandLine);
        }
    }

    [Fact]
    public void No_phrase_is_spoilt_by_the_rewording_of_another() =>
        Assert.All(FlagAdvice.Phrases, pair => Assert.Equal(pair.CommandLine, FlagAdvice.Reword(pair.Library)));

    [Fact]
    public void Errors_and_warnings_are_both_reworded()
    {
        Tool refused = Tool.On("track", "time,x,y\n2024-01-01,0,0\n", "--max-speed 2m/s --credibility 2");
        Tool warned = Tool.On("track", "time,x,y\n2024-01-01,12.5,55\n", "--max-speed 2m/s");

        Assert.Equal("error: --credibility must be from 0 to 1.", refused.Error.TrimEnd());
        Assert.Contains("If they are degrees, name them with --lon-column and --lat-column.", warned.Error);
    }
}
