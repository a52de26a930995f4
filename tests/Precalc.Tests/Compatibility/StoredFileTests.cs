using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Precalc.Tests.Support;

namespace Precalc.Tests.Compatibility;

/// <summary>Files that the first release read still open, and what it wrote for programs keeps its form.</summary>
public partial class StoredFileTests
{
    [Theory]
    [InlineData("triangle.json")]
    [InlineData("matrix.json")]
    [InlineData("edges.json")]
    [InlineData("table.csv")]
    [InlineData("semicolons.csv")]
    [InlineData("table.xlsx")]
    public void Evidence_opens_whole(string name)
    {
        string file = Release.First.PathOf($"Evidence/{name}");

        JsonNode json = Tool.Run("eval", file, "--path", "A,C", "--exact", "--unnormalized", "--format", "json").Json;

        // By the formulas of §5.2, k = 0.21748 and Spt*(A, C) = 0.07392. Between them they have every mass.
        Assert.Equal("5437/25000", (string)json["conflictExact"]);
        Assert.Equal("231/3125", (string)json["results"][0]["supportExact"]);
    }

    [Fact]
    public void Evidence_that_track_wrote_gives_the_intervals_that_it_wrote()
    {
        string file = Release.First.PathOf("Outputs/track-evidence.json");

        JsonNode json = Tool.Run("eval", file, "--through", "boat line 3", "--format", "json").Json;

        Assert.Equal(0.241301, (double)json["results"][0]["support"], 1e-6);
        Assert.Equal(0.482489, (double)json["results"][0]["plausibility"], 1e-6);
    }

    [Theory]
    [InlineData(
        "eval.json",
        "eval",
        "Evidence/triangle.json",
        "--path A,C --through 2 --top 2 --vertices --format json"
    )]
    [InlineData("eval.csv", "eval", "Evidence/triangle.json", "--all --exact --format csv")]
    [InlineData("explain.json", "explain", "Evidence/triangle.json", "--format json")]
    [InlineData("batch.csv", "batch", "Inputs/scenarios.csv", "--by support")]
    public void Printed_output_keeps_its_form(string stored, string command, string input, string options)
    {
        Tool run = Tool.Run([command, Release.First.PathOf(input), .. options.Split(' ')]);

        AssertMatchesStored(stored, run.Output);
    }

    [Theory]
    [InlineData("track.csv", "Inputs/fixes.csv", "--out")]
    [InlineData("track-evidence.json", "Inputs/fixes.csv", "--evidence-out")]
    [InlineData("track.geojson", "Inputs/positions.csv", "--out")]
    public void Files_from_track_keep_their_form(string stored, string input, string option)
    {
        using var folder = new TemporaryFolder();

        Tool.Run("track", Release.First.PathOf(input), "--max-speed", "2m/s", option, folder[stored]);

        // The release kept this step without a word. Its note is the one difference.
        const string fastStep =
            "\"fast: 3.3 km from the kept fix on line 2 which needs 2.75 m/s, more than the highest speed\"";
        string written = File.ReadAllText(folder[stored]);
        Assert.Equal(stored == "track.csv", written.Contains(fastStep, StringComparison.Ordinal));
        AssertMatchesStored(stored, written.Replace(fastStep, "", StringComparison.Ordinal));
    }

    /// <summary>
    /// The last digits depend on the machine, so decimals are compared apart from the text around them.
    /// </summary>
    private static void AssertMatchesStored(string name, string actual)
    {
        string expected = File.ReadAllText(Release.First.PathOf($"Outputs/{name}"));

        Assert.Equal(DecimalNumber().Split(expected), DecimalNumber().Split(actual.ReplaceLineEndings("\n")));
        foreach ((double stored, double written) in NumbersIn(expected).Zip(NumbersIn(actual)))
        {
            Near.Equal(stored, written);
        }
    }

    private static IEnumerable<double> NumbersIn(string text) =>
        DecimalNumber().Matches(text).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[0-9]+\.[0-9]+")]
    private static partial Regex DecimalNumber();
}
