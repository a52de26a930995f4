using System.Text.Json.Nodes;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Solver.Paper;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Explaining;

public class ExplainTests
{
    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.ZerosAndOnes)]
    [InlineData(MassKind.Sparse)]
    [InlineData(MassKind.ConflictNearZero)]
    public void Sensitivities_are_the_exact_derivatives(MassKind kind)
    {
        for (int seed = 0; seed < 28; seed++)
        {
            int n = 1 + (seed % 7);
            Evidence evidence = Samples.Random(n, kind, seed);
            var path = VertexPath.FromIndex(new Random(seed).Next(1 << n));
            if (Samples.IsTotalConflict(evidence))
            {
                continue;
            }

            JsonArray rows = Explain(evidence, $"--path {path}")["sensitivities"].AsArray();

            Assert.Equal(MassId.All(n).Select(mass => $"{mass}"), rows.Select(row => (string)row["evidence"]));
            foreach (JsonNode row in rows)
            {
                var expected = ExactDerivatives.Of(evidence, path, MassOf(row));
                Assert.Equal(expected.Conflict, (double)row["conflict"], 1e-12);
                Near.EqualDerivative(expected.Support, (double)row["support"]);
                Near.EqualDerivative(expected.Plausibility, (double)row["plausibility"]);
            }
        }
    }

    /// <summary>28 vertices take the polynomial and several tasks.</summary>
    [Fact]
    public void In_a_dense_graph_they_agree_with_solving_twice() =>
        AssertAgreesWithSolvingTwice(Samples.Random(28, MassKind.HighDoubts, 1), VertexPath.Of(1, 9, 28));

    /// <summary>The networks of a band are contracted.</summary>
    [Fact]
    public void In_a_long_band_they_agree_with_solving_twice()
    {
        Evidence evidence = Samples.Banded(200, 4, 1);
        Belief best = Dempster.Solve(evidence, new() { Top = 1, By = RankBy.Plausibility }).Best[0];

        AssertAgreesWithSolvingTwice(evidence, (VertexPath)best.Proposition);
    }

    [Fact]
    public void The_conflict_by_edge_is_that_of_the_paper_and_sums_to_it()
    {
        // §5.2: k_12 = p1·p2·q12, k_23 = p2·(1 − p1·q12)·p3·q23, k_13 = p1·(1 − p2)·p3·q13·(q12 + (1 − q12)·q23).
        JsonNode json = Explain(Evidence.Create([0.8, 0.5, 0.7], [0.2, 0.4, 0.3]));

        var terms = json["conflictByEdge"]
            .AsArray()
            .Select(row => ((int)row["from"], (int)row["to"], Math.Round((double)row["conflict"], 14)));
        Assert.Equal([(2, 3, 0.0882), (1, 2, 0.08), (1, 3, 0.04928)], terms);
        Near.Equal(0.0882 + 0.08 + 0.04928, (double)json["conflict"]);
    }

    [Fact]
    public void The_library_refuses_what_it_cannot_explain()
    {
        var evidence = Evidence.Create([0.8, 0.5], [0.2]);
        SolverOptions[] unfit =
        [
            new() { Normalize = false },
            new() { Rational = true },
            new() { Engine = Engine.Paper },
        ];

        Assert.Throws<InvalidInputException>(() => Dempster.Explain(evidence, VertexPath.Of(3)));
        Assert.All(unfit, options =>
            Assert.Throws<InvalidInputException>(() => Dempster.Explain(evidence, options: options))
        );
    }

    [Theory]
    [InlineData(RankBy.Support)]
    [InlineData(RankBy.Plausibility)]
    public void The_tipping_point_reverses_the_two_best_and_no_smaller_change_does(RankBy by)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Evidence evidence = Samples.Random(4, MassKind.Uniform, seed);
            Explanation explanation = Dempster.Explain(evidence, by: by);
            TippingPoint point = explanation.TippingPoint;
            double change = point.To - point.From;

            Assert.False(SubjectLeadsAt(point.Mass, point.To + (change * 1e-6)));
            foreach (MassId mass in MassId.All(4))
            {
                Assert.True(SubjectLeadsAt(mass, evidence[mass] + (change * 0.9999)));
                Assert.True(SubjectLeadsAt(mass, evidence[mass] - (change * 0.9999)));
            }

            bool SubjectLeadsAt(MassId mass, double value)
            {
                Evidence moved = Samples.With(evidence, mass, Math.Clamp(value, 0, 1));
                IFormulas<Real> classic = ClassicAlgorithm.Combine(new Masses<Real>(moved, Real.From));
                Func<Proposition, Real> valueOf = by == RankBy.Support ? classic.Support : classic.Plausibility;
                return valueOf(explanation.Subject.Proposition).Value >= valueOf(explanation.Rival.Proposition).Value;
            }
        }
    }

    [Fact]
    public void In_a_larger_graph_a_step_without_doubt_can_tip_the_balance()
    {
        // Leaving out vertex 2 costs its 1 − p = 0.99, and so would a doubt of 0.01 on the step to it.
        var evidence = Evidence.FromEdges([1, 0.01, .. Enumerable.Repeat(1.0, 23)], []);

        JsonNode point = Explain(evidence, "--by plausibility")["tippingPoint"];

        Assert.Equal("q_1to2", (string)point["evidence"]);
        Assert.Equal(0.01, (double)point["to"], 1e-12);
    }

    [Fact]
    public void When_no_path_stands_out_the_agreed_vertices_are_named()
    {
        // B is impossible beside the nearly certain A and D, and nothing speaks for or against C.
        const string Unclear =
            """{ "names": ["A", "B", "C", "D"], "p": [0.95, 0.1, 0, 0.95], "q": [[1, 0, 0], [1, 1], [0]] }""";
        const string Clear = """{ "p": [0.9, 0.9], "q": [[0.1]] }""";

        Assert.Contains(
            "that the path visits A, D, and that it avoids B.",
            Tool.On("explain", Unclear).Output.ReplaceLineEndings(" ")
        );
        Assert.Contains("The best path stands out", Tool.On("explain", Clear).Output);
    }

    [Fact]
    public void Evidence_that_cannot_be_summed_exactly_is_refused()
    {
        Tool run = Tool.On("explain", Samples.ToJson(Samples.Random(60, MassKind.Uniform, 1)));

        Assert.Equal((4, ""), (run.Code, run.Output));
        Assert.Contains("too large or too dense", run.Error);
    }

    private static JsonNode Explain(Evidence evidence, string options = "") =>
        Tool.On("explain", Samples.ToJson(evidence), $"{options} --format json").Json;

    private static MassId MassOf(JsonNode sensitivity) => MassId.Parse((string)sensitivity["evidence"]);

    /// <summary>An unnormalised value is linear in a mass, so its slope is its value at 1 less that at 0.</summary>
    private static void AssertAgreesWithSolvingTwice(Evidence evidence, VertexPath path)
    {
        (double z, double support) = Unnormalized(evidence, path);

        JsonArray rows = Explain(evidence, $"--path {path} --by plausibility")["sensitivities"].AsArray();

        foreach (JsonNode row in rows.Where((_, index) => index % (rows.Count / 23) == 0))
        {
            (double zAtZero, double supportAtZero) = Unnormalized(Samples.With(evidence, MassOf(row), 0), path);
            (double zAtOne, double supportAtOne) = Unnormalized(Samples.With(evidence, MassOf(row), 1), path);
            double slopeOfZ = zAtOne - zAtZero;
            double slopeOfNormalized = (supportAtOne - supportAtZero - (support * slopeOfZ / z)) / z;
            Assert.Equal(-slopeOfZ, (double)row["conflict"], 1e-11 * z);
            Assert.Equal(slopeOfNormalized, (double)row["support"], 1e-9 * support / z);
        }
    }

    private static (double Normalizer, double Support) Unnormalized(Evidence evidence, VertexPath path)
    {
        Answer answer = Dempster.Solve(evidence, new() { Chosen = [path] }, new() { Normalize = false, Tolerance = 0 });
        return (answer.Normalizer.Value, answer.Chosen[0].Support.Value);
    }
}
