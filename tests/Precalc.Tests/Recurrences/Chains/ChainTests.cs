using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Numbers;

namespace Precalc.Tests.Recurrences.Chains;

public class ChainTests
{
    /// <summary>70 vertices have blocks of three sizes, and exact numbers make every grouping equal.</summary>
    [Fact]
    public void A_chain_that_skips_segments_gives_the_sum_of_its_definition()
    {
        var random = new Random(1);
        var chain = new Chain<Rational>(origin: Rational.One);
        List<Rational> quiet = [Rational.Zero];
        List<Rational> fired = [Rational.One];
        for (int b = 1; b <= 70; b++)
        {
            int[] starts = [.. Enumerable.Range(0, b).Where(_ => random.Next(20) == 0)];
            Dictionary<int, Rational> segments = starts.ToDictionary(a => a, _ => Tenths());
            Rational expected = Rational.Zero;
            for (int a = 0; a < b; a++)
            {
                Rational gap = quiet[(a + 1)..].Aggregate(Rational.One, (product, factor) => product * factor);
                expected += fired[a] * gap * segments.GetValueOrDefault(a, Rational.One);
                Assert.Equal(gap, chain.Gap(a, b));
            }

            Assert.Equal(expected, chain.Arrive<int>(b, starts, a => a, a => segments[a]));

            quiet.Add(Tenths());
            fired.Add(Tenths());
            chain.Append(quiet[b], fired[b]);
        }

        Rational Tenths() => Rational.FromMass(random.Next(1, 10) / 10.0);
    }
}
