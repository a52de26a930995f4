using Precalc.Recurrences.Numbers;
using Precalc.Tests.Support;
using Sizes = Precalc.Generated.Graph;

namespace Precalc.Tests.Runtime;

/// <summary>The built-in evaluators are a range of sizes.</summary>
public class RangeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(9)]
    public void The_length_of_p_chooses_the_size(int n)
    {
        Evidence evidence = Samples.Random(n, MassKind.Uniform, seed: n);
        Real expected = Algorithms.RecurrencesInDoubles(evidence).Conflict();

        Near.Equal(expected.Value, Sizes.Conflict(evidence.Credibilities, evidence.FlattenDoubts()));
        Assert.Equal(n, Sizes.For(n).Shape.VertexCount);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    public void A_size_outside_the_range_is_refused(int n)
    {
        var error = Assert.Throws<InvalidInputException>(() =>
            Sizes.Conflict(new double[n], new double[n * (n - 1) / 2])
        );

        Assert.Equal($"Graph was generated for 1 to 16 vertices, not for {n}.", error.Message);
    }
}
