using System.Text.Json.Nodes;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver;

public class DiscountingTests
{
    [Theory]
    [InlineData("--discount 0.1", "729/10000")]
    [InlineData("--discount 10% --discount q_1to2=0", "81/1000")]
    [InlineData("--discount p_2=1", "0")]
    public void A_discount_weakens_the_masses(string options, string conflict)
    {
        JsonNode json = Tool.Eval("""{ "p": [0.8, 0.5], "q": [[0.25]] }""", $"{options} --exact --format json").Json;

        Assert.Equal(conflict, (string)json["conflictExact"]);
    }

    [Theory]
    [InlineData("", 3)]
    [InlineData("--discount 0.01", 0)]
    [InlineData("--discount 2", 2)]
    [InlineData("--discount p_3=0.1", 2)]
    public void A_valid_discount_lifts_total_conflict(string options, int exitCode) =>
        Assert.Equal(exitCode, Tool.On("explain", """{ "p": [1, 1], "q": [[1]] }""", options).Code);
}
