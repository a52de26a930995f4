using System.Globalization;
using System.Text.Json;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Commands;

/// <summary>The tool's output must not depend on whether a built-in evaluator or the solver answers.</summary>
public class BuiltInEvaluatorTests
{
    [Fact]
    public void Emitted_code_answers_for_16_vertices_with_the_fields_of_the_solver()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["e.json"], Samples.ToJson(Samples.Random(16, MassKind.Uniform, seed: 1)));

        using var emitted = JsonDocument.Parse(Tool.Run("eval", folder["e.json"], "--format", "json").Output);
        using var solved = JsonDocument.Parse(
            Tool.Run("eval", folder["e.json"], "--format", "json", "--engine", "solver").Output
        );

        Assert.Equal("generated", emitted.RootElement.GetProperty("engine").GetString());
        Assert.Equal(Names(solved.RootElement), Names(emitted.RootElement));
        Assert.Equal(
            Names(solved.RootElement.GetProperty("results")[0]),
            Names(emitted.RootElement.GetProperty("results")[0])
        );

        static IEnumerable<string> Names(JsonElement element) => element.EnumerateObject().Select(field => field.Name);
    }

    [Fact]
    public void A_batch_does_not_rank_by_supports_that_have_underflowed()
    {
        // Every support is below 1e-308, and the full path, which would win a tie, is impossible.
        using var folder = new TemporaryFolder();
        MassId[] masses = [.. MassId.All(11)];
        IEnumerable<string> values = masses.Select(mass =>
            (mass == MassId.Doubt(10, 11) ? 1 : 1e-40).ToString(CultureInfo.InvariantCulture)
        );
        File.WriteAllLines(folder["rows.csv"], [string.Join(',', masses), string.Join(',', values)]);

        Tool run = Tool.Run("batch", folder["rows.csv"]);

        Assert.Equal(0, run.Code);
        Assert.Contains(",1 2 3 4 5 6 7 8 9 10,", run.Output);
    }
}
