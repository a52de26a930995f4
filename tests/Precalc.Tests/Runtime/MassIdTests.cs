namespace Precalc.Tests.Runtime;

public class MassIdTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 6)]
    [InlineData(36, 666)]
    public void Masses_are_counted_and_indexed_in_their_order(int n, int count)
    {
        Assert.Equal(count, MassId.Count(n));
        Assert.Equal(Enumerable.Range(0, count), MassId.All(n).Select(mass => mass.IndexIn(n)));
    }
}
