using System.Text.Json.Nodes;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Explaining;

public class TippingTests
{
    [Fact]
    public void A_tie_just_above_0_is_found()
    {
        JsonNode point = Tool.Run("explain", Checkout.Input("tipping-near-one.json"), "--format", "json").Json[
            "tippingPoint"
        ];

        Assert.Equal("q_1to2", (string)point["evidence"]);
        Assert.InRange((double)point["to"], double.Epsilon, 1e-20);
    }

    [Fact]
    public void Paths_that_tie_already_get_a_direction() =>
        Assert.Contains(
            "(p_2) down from 0.5 by any amount",
            Tool.Run("explain", Checkout.Input("tipping-tie.json")).Output.ReplaceLineEndings(" ")
        );

    [Theory]
    [InlineData(RankBy.Support)]
    [InlineData(RankBy.Plausibility)]
    public void The_move_is_the_smallest_in_exact_arithmetic_also_near_0_and_1(RankBy by)
    {
        var random = new Random(1);
        for (int turn = 0; turn < 60; turn++)
        {
            Evidence evidence = Samples.FromEachMass(4, _ =>
                Math.Abs(random.Next(2) - Math.Pow(10, -13 * random.NextDouble()))
            );

            Explanation explanation = Dempster.Explain(evidence, by: by);

            double? expected = MassId.All(4).Min(mass => Move(evidence, mass, explanation, by));
            Assert.Equal(expected is null, explanation.TippingPoint is null);
            Assert.Equal(expected ?? 0, explanation.TippingPoint?.Distance ?? 0, (1e-3 * (expected ?? 0)) + 1e-15);
        }
    }

    /// <summary>Null if the rival is in front at neither end.</summary>
    private static double? Move(Evidence evidence, MassId mass, Explanation explanation, RankBy by)
    {
        Dyadic lead = Lead(evidence);
        foreach (double end in new[] { 0, 1 })
        {
            Dyadic leadAtEnd = Lead(Samples.With(evidence, mass, end));
            if (leadAtEnd.ToDouble() < 0)
            {
                return Math.Abs(end - evidence[mass]) * lead.Over(lead - leadAtEnd);
            }
        }

        return null;

        Dyadic Lead(Evidence masses)
        {
            IFormulas<Dyadic> exact = Algorithms.ExactPaper(masses);
            Func<Proposition, Dyadic> valueOf = by == RankBy.Support ? exact.Support : exact.Plausibility;
            return valueOf(explanation.Subject.Proposition) - valueOf(explanation.Rival.Proposition);
        }
    }
}
