using System.Text.Json.Nodes;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Commands;

public class EvalCommandTests
{
    private const string Two = TwoVertices.Json;

    [Theory]
    [InlineData("--engine generated")]
    [InlineData("--engine solver")]
    [InlineData("--exact")]
    public void Unnormalized_values_are_the_papers(string engine)
    {
        JsonNode json = Tool.Eval(Two, $"{engine} --unnormalized --path 1,2 --format json").Json;

        Near.Equal(0.3, (double)json["results"][0]["support"]);
    }

    [Theory]
    [InlineData("--all", "none|1|2|1 2")]
    [InlineData("--all --by plausibility", "1 2|1|2|none")]
    [InlineData("--path none --top 1", "none|1 2")]
    [InlineData("--top 0", "")]
    public void Queries_choose_the_rows(string query, string paths)
    {
        string[] lines = Tool.Eval(Two, $"{query} --format csv").Output.TrimEnd().Split('\n');

        IEnumerable<string> firstCells = lines.Skip(1).Select(line => line.Split(',')[0]);
        Assert.Equal(paths.Split('|'), firstCells);
    }

    [Fact]
    public void Ties_go_to_the_path_that_visits_earlier()
    {
        JsonArray results = Tool.Eval("""{"p":[0,0],"q":[]}""", "--format json").Json["results"].AsArray();

        Assert.Equal(["[1,2]", "[1]", "[2]", "[]"], results.Select(result => result["path"].ToJsonString()));
    }

    [Theory]
    [InlineData("""{"p":[1,0.5,1],"q":[[0.5,1],[1]]}""", "", 3, "q_1to3, q_2to3.")]
    [InlineData("""{"p":[0,0,0,0,0,0,0],"q":[]}""", "--engine classic", 4, "at most 6")]
    [InlineData(Two, "--path B,A", 2, "only leads forward")]
    [InlineData(Two, "--path 3", 2, "the graph has 2 vertices")]
    [InlineData(Two, "--through A --avoiding 1", 2, "both visited and avoided")]
    [InlineData(Two, "--vertices --engine paper", 2, "no formula")]
    [InlineData(Two, "--tolerance 2", 2, "from 0 to 1")]
    [InlineData(Two, "--time-limit NaN", 2, "takes a number")]
    [InlineData(Two, "--threads 0", 2, "1 or more")]
    [InlineData("""{"p":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"q":[]}""", "--all --by support", 4, "at most 18")]
    [InlineData("""{"p":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"q":[]}""", "--all", 4, "at most 24")]
    [InlineData(Two, "--top -1", 2, "0 or more")]
    [InlineData(Two, "--engine fast", 2, "not 'fast'")]
    [InlineData(Two, "--engine generated --exact", 2, "doubles")]
    public void A_request_that_cannot_be_met_names_the_cause(string json, string options, int code, string message)
    {
        Tool run = Tool.Eval(json, options);

        Assert.Equal((code, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }
}
