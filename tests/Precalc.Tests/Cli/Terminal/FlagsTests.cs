using Precalc.Cli.Terminal;
using Precalc.Generator.Requests;
using Precalc.IO;
using Precalc.Solver.Model;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Terminal;

public class FlagsTests
{
    [Theory]
    [InlineData(typeof(FileSettings))]
    [InlineData(typeof(SolverSettings))]
    [InlineData(typeof(GeneratorSettings))]
    public void Every_setting_of_a_library_has_a_flag(Type library)
    {
        SettingName[] settings = [.. library.GetFields().Select(field => (SettingName)field.GetValue(null))];

        Assert.NotEmpty(settings);
        Assert.All(settings, setting => Assert.DoesNotContain("--", setting.Name));
        Assert.All(settings, setting => Assert.Contains("--", Flags.Of(setting)));
    }

    [Fact]
    public void Text_of_the_user_that_reads_like_a_setting_stays_as_it_is()
    {
        Tool run = Tool.On("track", "Engine.Auto,x,y\nsoon,0,0\n", "--max-speed 2m/s");

        Assert.Contains("name it with --time-column. The columns are: Engine.Auto, x, y.", run.Error);
    }

    [Fact]
    public void Errors_and_warnings_both_name_flags()
    {
        Tool refused = Tool.On("track", "time,x,y\n2024-01-01,0,0\n", "--max-speed 2m/s --credibility 2");
        Tool warned = Tool.On("track", "time,x,y\n2024-01-01,12.5,55\n", "--max-speed 2m/s");

        Assert.Equal(
            "error: The credibility is out of range. Give --credibility a value from 0 to 1.",
            refused.Error.TrimEnd()
        );
        Assert.Contains("If they are degrees, name them with --lon-column and --lat-column.", warned.Error);
    }
}
