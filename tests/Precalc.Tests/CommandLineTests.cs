using System.Text;
using System.Text.Json.Nodes;

namespace Precalc.Tests;

public class CommandLineTests
{
    // By hand: k = 0.8 · 0.5 · 0.25 = 1/10, Spt*(A, B) = 0.8 · 0.5 · 0.75 = 3/10, and Pls*(A, B) = 3/4.
    private const string Two = """{ "names": ["A", "B"], "p": [0.8, 0.5], "q": [[0.25]] }""";

    [Fact]
    public void The_table_ranks_paths_and_draws_their_intervals()
    {
        string[] lines = Tool.Eval(Two).Output.ReplaceLineEndings("\n").Split('\n');

        Assert.Equal("Conflict 0.1000  (2 vertices, generated engine)", lines[0]);
        Assert.Equal("   0.3333        0.8333  ███████▒▒▒▒▒▒▒▒▒▒···  A → B", lines[3]);
    }

    [Fact]
    public void The_readme_shows_what_its_first_command_prints() =>
        Assert.Contains(
            string.Join('\n', Tool.Run("eval", Samples.Sightings).Output.ReplaceLineEndings("\n").Split('\n')[..6]),
            File.ReadAllText(Path.Combine(Samples.Root, "README.md"))
        );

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

    [Fact]
    public void Bounded_results_have_their_bounds_and_logarithms()
    {
        JsonNode json = Tool.Eval(
            Samples.ToJson(Samples.Random(60, "uniform", 1)),
            "--top 1 --by plausibility --tolerance 1e-3 --format json"
        ).Json;

        foreach (
            (JsonNode parent, string name) in new[]
            {
                (json, "logNormalizer"),
                (json["results"][0], "support"),
                (json["results"][0], "plausibility"),
                (json["results"][0], "logSupport"),
            }
        )
        {
            Assert.InRange(
                (double)parent[name],
                (double)parent[$"{name}Bounds"][0],
                (double)parent[$"{name}Bounds"][1]
            );
        }
    }

    [Theory]
    [InlineData("solver")]
    [InlineData("paper")]
    [InlineData("classic")]
    public void Exact_results_are_fractions(string engine)
    {
        JsonNode json = Tool.Eval(Two, $"--exact --engine {engine} --path A,2 --format json").Json;

        Assert.Equal(
            [engine, "1/10", "1/3", "5/6"],
            new[]
            {
                json["engine"],
                json["conflictExact"],
                json["results"][0]["supportExact"],
                json["results"][0]["plausibilityExact"],
            }.Select(node => (string)node)
        );
        Samples.AssertClose(Math.Log(0.9), (double)json["logNormalizer"]);
    }

    [Theory]
    [InlineData("--engine generated")]
    [InlineData("--engine solver")]
    [InlineData("--exact")]
    public void Unnormalized_values_are_the_papers(string engine) =>
        Samples.AssertClose(
            0.3,
            (double)Tool.Eval(Two, $"{engine} --unnormalized --path 1,2 --format json").Json["results"][0]["support"]
        );

    [Fact]
    public void A_tiny_conflict_keeps_its_logarithm() =>
        Samples.AssertClose(
            -3e-16,
            (double)Tool.Eval("""{"p":[1,1],"q":[[3e-16]]}""", "--format json").Json["logNormalizer"]
        );

    [Theory]
    [InlineData("--all", "none|1|2|1 2")]
    [InlineData("--all --by plausibility", "1 2|1|2|none")]
    [InlineData("--path none --top 1", "none|1 2")]
    [InlineData("--top 0", "")]
    public void Queries_choose_the_rows(string query, string paths) =>
        Assert.Equal(
            paths.Split('|'),
            Tool.Eval(Two, $"{query} --format csv").Output.TrimEnd().Split('\n')[1..].Select(line => line.Split(',')[0])
        );

    [Fact]
    public void Ties_go_to_the_path_that_visits_earlier() =>
        Assert.Equal(
            ["[1,2]", "[1]", "[2]", "[]"],
            Tool.Eval("""{"p":[0,0],"q":[]}""", "--format json")
                .Json["results"]
                .AsArray()
                .Select(row => row["path"].ToJsonString())
        );

    [Theory]
    [InlineData("[[0.25], []]", "utf-8")]
    [InlineData("[[0, 0.25], [null, 0]]", "utf-16")]
    [InlineData("[[0, 0.25], [0.25, 0]]", "utf-16BE")]
    [InlineData("""[{ "from": "A", "to": 2, "doubt": 0.25 }]""", "utf-8")]
    public void Every_form_of_the_file_gives_the_same_result(string q, string charset)
    {
        var encoding = Encoding.GetEncoding(charset);

        Assert.Equal(
            Tool.Eval(Two),
            Tool.Pipe(
                [.. encoding.Preamble, .. encoding.GetBytes(Two.Replace("[[0.25]]", q, StringComparison.Ordinal))],
                "eval",
                "-"
            )
        );
    }

    [Theory]
    [InlineData("{\n\"p\": [0.5 0.5]}", "", 2, "line 2, column 11")]
    [InlineData("""{"p":[0.5,1.5],"q":[[0]]}""", "", 2, "p_2 is 1.5")]
    [InlineData("""{"p":[0.5,0.5],"q":[["NaN"]]}""", "", 2, "q_1to2 must be a number")]
    [InlineData("""{"p":[0.5,0.5]}""", "", 2, "has no \"q\"")]
    [InlineData("""{"p":[0,0,0],"q":[[0],[0]]}""", "", 2, "Row 1 of q has 1 values")]
    [InlineData("""{"p":[0,0],"q":[[0,0],[0.5,0]]}""", "", 2, "Row 2, column 1")]
    [InlineData("""{"p":[0,0],"q":[{"from":2,"to":1,"doubt":1}]}""", "", 2, "no edge from 2 to 1")]
    [InlineData("""{"names":["A","A"],"p":[0,0],"q":[]}""", "", 2, "the same name")]
    [InlineData("""{"p":[1,0.5,1],"q":[[0.5,1],[1]]}""", "", 3, "q_1to3, q_2to3.")]
    [InlineData("""{"p":[0,0,0,0,0,0,0],"q":[]}""", "--engine classic", 4, "at most 6")]
    [InlineData(Two, "--path B,A", 2, "only leads forward")]
    [InlineData(Two, "--path 3", 2, "the graph has 2 vertices")]
    [InlineData(Two, "--through A --avoiding 1", 2, "both visited and avoided")]
    [InlineData(Two, "--vertices --engine paper", 2, "no formula")]
    [InlineData(Two, "--tolerance 2", 2, "from 0 to 1")]
    [InlineData(Two, "--time-limit NaN", 2, "takes a number")]
    [InlineData(Two, "--threads 0", 2, "1 or more")]
    [InlineData("""{"p":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"q":[]}""", "--all", 4, "at most 18")]
    [InlineData(Two, "--top -1", 2, "0 or more")]
    [InlineData(Two, "--engine fast", 2, "not 'fast'")]
    [InlineData(Two, "--engine generated --exact", 2, "doubles")]
    public void Bad_input_names_the_place_and_the_cause(string json, string options, int code, string message)
    {
        Tool run = Tool.Eval(json, options);

        Assert.Equal((code, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Damaged_files_end_in_a_result_or_an_error_message()
    {
        var random = new Random(1);
        for (int turn = 0; turn < 1000; turn++)
        {
            byte[] bytes = File.ReadAllBytes(Samples.Sightings);
            bytes[random.Next(bytes.Length)] =
                turn % 4 == 0 ? (byte)random.Next(256) : "[]{},\"-e19 "u8[random.Next(11)];

            Tool run = Tool.Pipe(bytes, "eval", "-");

            Assert.True(
                run.Code == 0
                    ? !run.Output.Contains("NaN", StringComparison.Ordinal)
                    : run.Error.StartsWith("error: standard input: ", StringComparison.Ordinal),
                run.Error
            );
        }
    }

    [Theory]
    [InlineData("--n 13", 4, "estimated")]
    [InlineData("--n 17 --conflict-only", 4, "estimated")]
    [InlineData("--n 2000000000", 4, "estimated")]
    [InlineData("--n 0", 2, "at least 1")]
    [InlineData("--n 3 --class a{}", 2, "cannot name a class")]
    [InlineData("--n 3 --class Conflict", 2, "uses that name")]
    public void Generate_refuses_before_it_writes(string options, int code, string message)
    {
        using var folder = new TemporaryFolder();

        Tool run = Tool.Run(["generate", "--out", folder["out"], .. options.Split(' ')]);

        Assert.Equal(code, run.Code);
        Assert.Contains(message, run.Error);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void An_assembly_of_chosen_paths_serves_those_and_no_others()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(
            0,
            Tool.Run(
                "generate",
                "--n",
                "2",
                "--path",
                "1,2",
                "--path",
                "none",
                "--namespace",
                "My.System",
                "--class",
                "pair",
                "--out",
                folder.Root
            ).Code
        );
        Tool Eval(params string[] options) =>
            Tool.Pipe(Encoding.UTF8.GetBytes(Two), ["eval", "-", "--assembly", folder["pair.dll"], .. options]);

        Samples.AssertClose(1.0 / 3, (double)Eval("--format", "json").Json["results"][0]["support"]);
        Assert.Contains("not generated for '1'", Eval("--path", "1").Error);
        Assert.Contains(
            "generated for 2 vertices, not for 5",
            Tool.Run("eval", Samples.Sightings, "--assembly", folder["pair.dll"]).Error
        );
    }
}
