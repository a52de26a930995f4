using System.Text.Json.Nodes;

namespace Precalc.Tests;

public class ExplainTests
{
    [Theory]
    [InlineData("uniform")]
    [InlineData("zeros and ones")]
    [InlineData("sparse")]
    [InlineData("conflict near 0")]
    public void Sensitivities_are_the_exact_derivatives(string kind)
    {
        for (int seed = 0; seed < 28; seed++)
        {
            Evidence evidence = Samples.Random(1 + (seed % 7), kind, seed);
            var path = VertexPath.FromIndex(new Random(seed).Next(1 << evidence.VertexCount));
            if (!Samples.IsTotalConflict(evidence))
            {
                JsonArray rows = Explain(evidence, $"--path {path}")["sensitivities"].AsArray();

                Assert.Equal(
                    MassId.All(evidence.VertexCount).Select(mass => $"{mass}"),
                    rows.Select(row => (string)row["evidence"])
                );
                Assert.All(rows, row =>
                    AssertDerivatives(ExactDerivatives.Of(evidence, path, MassId.Parse((string)row["evidence"])), row)
                );
            }
        }
    }

    /// <summary>28 vertices take the polynomial and several tasks, and a band is contracted.</summary>
    [Theory]
    [InlineData(28, 99)]
    [InlineData(200, 4)]
    public void In_a_larger_graph_they_agree_with_solving_twice(int n, int width)
    {
        Evidence evidence = width > n ? Samples.Random(n, "high doubts", 1) : Samples.Banded(n, width, 1);
        VertexPath path =
            width > n
                ? VertexPath.Of(1, 9, n)
                : (VertexPath)Dempster.Solve(evidence, new() { Top = 1, By = RankBy.Plausibility }).Best[0].Proposition;
        Answer here = Solve(evidence, path);
        Belief belief = here.Chosen[0];

        JsonArray rows = Explain(evidence, $"--path {path} --by plausibility")["sensitivities"].AsArray();

        foreach (JsonNode row in rows.Where((_, index) => index % (rows.Count / 23) == 0))
        {
            var mass = MassId.Parse((string)row["evidence"]);
            (Answer low, Answer high) = (Solve(With(evidence, mass, 0), path), Solve(With(evidence, mass, 1), path));
            (double z, double slope) = (here.Normalizer.Value, high.Normalizer.Value - low.Normalizer.Value);
            Assert.Equal(-slope, (double)row["conflict"], 1e-11 * z);
            Assert.Equal(
                (high.Chosen[0].Support.Value - low.Chosen[0].Support.Value - (belief.Support.Value * slope / z)) / z,
                (double)row["support"],
                1e-9 * belief.Support.Value / z
            );
        }
    }

    [Fact]
    public void The_conflict_by_edge_is_that_of_the_paper_and_sums_to_it()
    {
        // §5.2: k_12 = p1·p2·q12, k_23 = p2·(1 − p1·q12)·p3·q23, k_13 = p1·(1 − p2)·p3·q13·(q12 + (1 − q12)·q23).
        JsonNode json = Explain(Evidence.Create([0.8, 0.5, 0.7], [0.2, 0.4, 0.3]));

        Assert.Equal(
            [(2, 3, 0.0882), (1, 2, 0.08), (1, 3, 0.04928)],
            json["conflictByEdge"]
                .AsArray()
                .Select(row => ((int)row["from"], (int)row["to"], Math.Round((double)row["conflict"], 14)))
        );
        Samples.AssertClose(0.0882 + 0.08 + 0.04928, (double)json["conflict"]);
    }

    [Theory]
    [InlineData(RankBy.Support)]
    [InlineData(RankBy.Plausibility)]
    public void The_tipping_point_reverses_the_two_best_and_no_smaller_change_does(RankBy by)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Evidence evidence = Samples.Random(4, "uniform", seed);
            var explanation = new Explanation(evidence, null, by, new(), default);
            TippingPoint point = explanation.Tipping;
            double change = point.To - point.From;

            Assert.False(Leads(point.Mass, point.To + (change * 1e-6)));
            Assert.All(MassId.All(4), mass =>
                Assert.True(
                    Leads(mass, evidence[mass] + (change * 0.9999)) && Leads(mass, evidence[mass] - (change * 0.9999))
                )
            );

            bool Leads(MassId mass, double value)
            {
                var classic = new ClassicAlgorithm<Real>(
                    new Masses<Real>(With(evidence, mass, Math.Clamp(value, 0, 1)), Real.From)
                );
                Func<Proposition, Real> valueOf = by == RankBy.Support ? classic.Support : classic.Plausibility;
                return valueOf(explanation.Subject.Proposition).Value >= valueOf(explanation.Rival.Proposition).Value;
            }
        }
    }

    [Fact]
    public void In_a_larger_graph_a_step_without_doubt_can_tip_the_balance()
    {
        // Leaving out vertex 2 costs its 1 − p = 0.99, and so would a doubt of 0.01 on the step to it.
        JsonNode point = Explain(Evidence.FromEdges([1, 0.01, .. Enumerable.Repeat(1.0, 23)], []), "--by plausibility")[
            "tippingPoint"
        ];

        Assert.Equal("q_1to2", (string)point["evidence"]);
        Assert.Equal(0.01, (double)point["to"], 1e-12);
    }

    [Fact]
    public void When_no_path_stands_out_the_agreed_vertices_are_named()
    {
        // B is impossible beside the nearly certain A and D, and nothing speaks for or against C.
        const string Unclear =
            """{ "names": ["A", "B", "C", "D"], "p": [0.95, 0.1, 0, 0.95], "q": [[1, 0, 0], [1, 1], [0]] }""";

        Assert.Contains(
            "that the path visits A, D, and that it avoids B.",
            Tool.On("explain", Unclear).Output.ReplaceLineEndings(" ")
        );
        Assert.Contains("The best path stands out", Tool.On("explain", """{ "p": [0.9, 0.9], "q": [[0.1]] }""").Output);
    }

    [Fact]
    public void Evidence_that_cannot_be_summed_exactly_is_refused()
    {
        Tool run = Tool.On("explain", Samples.ToJson(Samples.Random(60, "uniform", 1)));

        Assert.Equal((4, ""), (run.Code, run.Output));
        Assert.Contains("too large or too dense", run.Error);
    }

    [Theory]
    [InlineData("--discount 0.1", "729/10000")]
    [InlineData("--discount 10% --discount q_1to2=0", "81/1000")]
    [InlineData("--discount p_2=1", "0")]
    public void A_discount_weakens_the_masses(string options, string conflict) =>
        Assert.Equal(
            conflict,
            (string)
                Tool.Eval("""{ "p": [0.8, 0.5], "q": [[0.25]] }""", $"{options} --exact --format json").Json[
                    "conflictExact"
                ]
        );

    [Fact]
    public void A_discount_lifts_total_conflict()
    {
        const string Clash = """{ "p": [1, 1], "q": [[1]] }""";

        Assert.Equal(
            [3, 0, 2, 2],
            ((string[])["", "--discount 0.01", "--discount 2", "--discount p_3=0.1"]).Select(options =>
                Tool.On("explain", Clash, options).Code
            )
        );
    }

    private static JsonNode Explain(Evidence evidence, string options = "") =>
        Tool.On("explain", Samples.ToJson(evidence), $"{options} --format json").Json;

    private static Answer Solve(Evidence evidence, VertexPath path) =>
        Dempster.Solve(evidence, new() { Chosen = [path] }, new() { Normalize = false, Tolerance = 0 });

    private static Evidence With(Evidence evidence, MassId mass, double value) =>
        Evidence.FromEdges(
            [
                .. evidence
                    .Credibilities.ToArray()
                    .Select((p, index) => mass == MassId.Credibility(index + 1) ? value : p),
            ],
            evidence
                .Edges.ToArray()
                .Select(edge => (edge.From, edge.To) == (mass.From, mass.To) ? edge with { Doubt = value } : edge)
        );

    private static void AssertDerivatives((double Conflict, double Support, double Plausibility) expected, JsonNode row)
    {
        Assert.Equal(expected.Conflict, (double)row["conflict"], 1e-12);
        Assert.Equal(expected.Support, (double)row["support"], 1e-12 * Math.Max(1, Math.Abs(expected.Support)));
        Assert.Equal(
            expected.Plausibility,
            (double)row["plausibility"],
            1e-12 * Math.Max(1, Math.Abs(expected.Plausibility))
        );
    }
}
