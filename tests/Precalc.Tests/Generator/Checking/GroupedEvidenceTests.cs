using Precalc.Generator.Checking;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Checking;

public class GroupedEvidenceTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    public void Counting_agrees_with_the_classic_algorithm(int n)
    {
        GroupedEvidence[] kinds =
        [
            GroupedEvidence.WithManySets(n, left: 3),
            GroupedEvidence.BarelyJoined(n, left: 3),
            GroupedEvidence.WithZerosAndOnes(n, left: 3),
        ];
        foreach (GroupedEvidence grouped in kinds)
        {
            IFormulas<Dyadic> classic = Algorithms.ExactClassic(grouped.Evidence);
            Totals counted = grouped.Count();

            Near.Equal(classic.Conflict().ToDouble(), counted.Conflict, 1e-14);
            Near.Equal(classic.Normalizer().ToDouble(), counted.Normalizer, 1e-14);
            Assert.All(Samples.AllPaths(n), path =>
                Near.Equal(classic.Support(path).ToDouble(), new GroupedSupport(grouped, path).Count(), 1e-14)
            );
        }
    }
}
