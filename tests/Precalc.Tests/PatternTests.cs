using System.Text.Json.Nodes;

namespace Precalc.Tests;

public class PatternTests
{
    [Theory]
    [InlineData("uniform")]
    [InlineData("zeros and ones")]
    [InlineData("sparse")]
    [InlineData("all scales")]
    public void Patterns_agree_with_the_classic_algorithm(string kind)
    {
        for (int seed = 0; seed < 16; seed++)
        {
            int n = seed == 15 ? 6 : 1 + (seed % 5);
            Evidence evidence = Samples.Random(n, kind, seed);
            if (Samples.IsTotalConflict(evidence))
            {
                continue;
            }

            var query = new Query
            {
                Chosen = [.. AllPatterns(n).Where((_, index) => n < 5 || index % 7 == 0)],
                Vertices = true,
            };
            Answer classic = Dempster.Solve(evidence, query, new() { Engine = Engine.Classic });
            foreach (Answer answer in new[] { Dempster.Solve(evidence, query), Samples.SolveAsLarge(evidence, query) })
            {
                Assert.True(answer.MeetsTolerance);
                foreach (
                    (Belief expected, Belief actual) in classic
                        .Chosen.Concat(classic.Vertices)
                        .Zip(answer.Chosen.Concat(answer.Vertices))
                )
                {
                    Samples.AssertContains(expected.Support.Value, actual.Support);
                    Samples.AssertContains(expected.Plausibility.Value, actual.Plausibility);
                }
            }
        }
    }

    [Theory]
    [InlineData("uniform")]
    [InlineData("high doubts")]
    public void A_sweep_that_drops_states_still_bounds_the_support(string kind)
    {
        Evidence evidence = Samples.Random(14, kind, seed: 1);
        var pattern = PathPattern.Of([4, 11], [7]);
        double exact = new Recurrences<Real>(new Masses<Real>(evidence, Real.From)).Support(pattern).Value;

        Estimate support = Dempster
            .Solve(evidence, new() { Chosen = [pattern] }, new() { Tolerance = 0.5, Normalize = false })
            .Chosen[0]
            .Support;

        Assert.False(support.IsExact);
        Samples.AssertContains(exact, support);
    }

    [Fact]
    public void A_pattern_that_names_every_vertex_is_a_path_however_small_its_support()
    {
        Evidence evidence = Samples.Banded(400, 2, seed: 1);
        int[] avoided = [.. Enumerable.Range(1, 399).Where(vertex => vertex % 4 == 3)],
            visited = [.. Enumerable.Range(1, 400).Except(avoided)];

        IReadOnlyList<Belief> both = Dempster
            .Solve(evidence, new() { Chosen = [VertexPath.Of(visited), PathPattern.Of(visited, avoided)] })
            .Chosen;

        Assert.True(both[1].Support.IsExact);
        Samples.AssertClose(both[0].Support.Log, both[1].Support.Log);
    }

    [Fact]
    public void The_formula_for_reading_is_the_classic_polynomial()
    {
        Evidence evidence = Samples.Random(4, "uniform", seed: 1);
        var classic = new ClassicAlgorithm<Rational>(new Masses<Rational>(evidence, Rational.FromMass));
        Dictionary<MassId, double> values = MassId.All(4).ToDictionary(mass => mass, mass => evidence[mass]);
        foreach (PathPattern pattern in AllPatterns(4))
        {
            Assert.Equal(
                FormulaPrinter.Number(classic.Support(pattern).Value),
                Formula.Support(4, pattern).Substitute(values).Print(FormulaFormat.Expression)
            );
            Assert.Equal(
                FormulaPrinter.Number(classic.Plausibility(pattern).Value),
                Formula.Plausibility(4, pattern).Substitute(values).Print(FormulaFormat.Expression)
            );
        }
    }

    [Fact]
    public void A_pattern_can_be_generated_and_evaluated()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(
            0,
            Tool.Run("generate", "--n", "5", "--through", "5,1", "--avoiding", "3", "--out", folder.Root).Code
        );
        JsonNode classic = Tool.Run(
            "eval",
            Samples.Sightings,
            "--through",
            "Harbour,Cape",
            "--avoiding",
            "3",
            "--engine",
            "classic",
            "--format",
            "json"
        ).Json["results"][0];

        JsonNode generated = Tool.Run(
            "eval",
            Samples.Sightings,
            "--assembly",
            folder["Graph5.dll"],
            "--format",
            "json"
        ).Json["results"][0];

        Assert.Equal(("[1,5]", "[3]"), (generated["through"].ToJsonString(), generated["avoiding"].ToJsonString()));
        Samples.AssertClose((double)classic["support"], (double)generated["support"]);
        Samples.AssertClose((double)classic["plausibility"], (double)generated["plausibility"]);
        Assert.Contains("--n 5 --through 1,5 --avoiding 3", File.ReadAllText(folder["formulas.md"]));
    }

    private static IEnumerable<PathPattern> AllPatterns(int n) =>
        from through in Samples.AllPaths(n)
        from avoiding in Samples.AllPaths(n)
        where (through.Index & avoiding.Index) == 0 && through.Index + avoiding.Index > 0
        select PathPattern.Of(through.Vertices, avoiding.Vertices);
}
