using System.Text.Json.Nodes;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Commands;

public sealed class WindowCommandTests : IDisposable
{
    private static readonly string Banded = Samples.ToJson(Samples.Banded(40, width: 3, seed: 1));

    private readonly TemporaryFolder _folder = new();

    public WindowCommandTests() => File.WriteAllBytes(Assembly, Support.Windows.FilesOf(3).Assembly);

    private string Assembly => _folder["Made.dll"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Generate_writes_a_window_that_verify_and_the_loader_take()
    {
        Tool run = Tool.Run("generate", "--window", "2", "--out", _folder.Root);

        var manifest = JsonNode.Parse(File.ReadAllText(_folder["manifest.json"]));
        Assert.Equal(0, run.Code);
        Assert.Equal(2, (int)manifest["window"]);
        Assert.Equal("Precalc.Generated.Window2", (string)manifest["class"]);
        Assert.StartsWith("# Formulas of Window2", File.ReadAllText(_folder["formulas.md"]));
        Assert.StartsWith("OK: a window of 2.", Tool.Run("verify", _folder["Window2.dll"]).Output);
        Assert.Equal(2, EvaluatorLoader.LoadWindow(_folder["Window2.dll"]).Width);
        Assert.Contains(
            "a window of 2",
            Assert.Throws<EvaluatorLoadException>(() => EvaluatorLoader.Load(_folder["Window2.dll"])).Message
        );
    }

    [Theory]
    [InlineData("generate --out never --window 0", "from 1 to 16")]
    [InlineData("generate --out never --window 17", "the limit is 16")]
    [InlineData("generate --out never --window 3 --n 5", "--window cannot go with --n")]
    [InlineData("generate --out never --window 3 --gradient", "--window cannot go with --gradient")]
    [InlineData("generate --out never --window 3 --class Start", "cannot be called 'Start'")]
    [InlineData("generate --out never", "with --n, or a window with --window")]
    [InlineData("formula --window 3 --path 1", "--window cannot go with --path")]
    [InlineData("formula --window 3 --format csharp", "only as text or latex")]
    [InlineData("formula --window 16 --unrolled", "too long to print")]
    [InlineData("formula --n 3", "Give the quantity with --of")]
    public void A_bad_request_is_refused(string command, string message)
    {
        Tool run = Tool.Run(command.Split(' '));

        Assert.NotEqual(0, run.Code);
        Assert.Contains(message, run.Error);
        Assert.False(Directory.Exists("never"));
    }

    [Theory]
    [InlineData("", "--vertices")]
    [InlineData("--vertices --unnormalized", "--vertices --unnormalized")]
    [InlineData("--top 0", "--top 0")]
    [InlineData("--by plausibility", "--by plausibility --top 1")]
    public void Eval_gives_what_the_solver_gives(string options, string ofSolver)
    {
        JsonNode expected = Tool.Eval(Banded, $"--format json --tolerance 0 {ofSolver}").Json;

        JsonNode actual = Tool.Pipe(
            System.Text.Encoding.UTF8.GetBytes(Banded),
            [
                "eval",
                "-",
                "--format",
                "json",
                "--tolerance",
                "0",
                "--assembly",
                Assembly,
                .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ]
        ).Json;

        Assert.Equal("generated", (string)actual["engine"]);
        Assert.Equal(NumbersOf(expected), NumbersOf(actual), (x, y) => Math.Abs(x - y) <= 1e-11 * Math.Abs(x));

        static IEnumerable<double> NumbersOf(JsonNode node) =>
            node switch
            {
                JsonObject fields => fields.SelectMany(field => NumbersOf(field.Value)),
                JsonArray items => items.SelectMany(NumbersOf),
                JsonValue value when value.TryGetValue(out double number) => [number],
                _ => [],
            };
    }

    [Theory]
    [InlineData(
        """{"p":[0.5,0.5,0.5,0.5,0.5],"q":[{"from":1,"to":5,"doubt":0.1}]}""",
        "--vertices",
        "q_1to5 is a doubt on a step of 4"
    )]
    [InlineData("""{"p":[1,1],"q":[[1]]}""", "--vertices", "Total conflict")]
    [InlineData("""{"p":[1,1],"q":[[0]]}""", "--top=2", "Give --vertices, or --top 1 --by plausibility.")]
    public void Eval_refuses_what_the_window_cannot_do(string evidence, string option, string message)
    {
        Tool run = Tool.Pipe(
            System.Text.Encoding.UTF8.GetBytes(evidence),
            ["eval", "-", "--assembly", Assembly, option]
        );

        Assert.NotEqual(0, run.Code);
        Assert.Contains(message, run.Error);
    }
}
