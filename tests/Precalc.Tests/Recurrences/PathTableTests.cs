using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;
using Precalc.Tests.Support;

namespace Precalc.Tests.Recurrences;

public class PathTableTests
{
    [Theory]
    [InlineData(1, MassKind.Uniform)]
    [InlineData(2, MassKind.Uniform)]
    [InlineData(5, MassKind.Uniform)]
    [InlineData(5, MassKind.ZerosAndOnes)]
    [InlineData(6, MassKind.Halves)]
    public void The_table_is_exactly_that_of_the_classic_algorithm(int n, MassKind kind)
    {
        Evidence evidence = Samples.Random(n, kind, seed: 1);
        IFormulas<Dyadic> classic = Algorithms.ExactClassic(evidence);

        (Dyadic[] support, Dyadic[] plausibility) = PathTableSums<Dyadic>.Of(
            new Masses<Dyadic>(evidence, Dyadic.From),
            CancellationToken.None
        );

        foreach (VertexPath path in Samples.AllPaths(n))
        {
            Assert.True((classic.Support(path) - support[path.Index]).IsZero);
            Assert.True((classic.Plausibility(path) - plausibility[path.Index]).IsZero);
        }
    }
}
