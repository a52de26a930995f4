using Precalc.Cli.Options;

namespace Precalc.Tests.Cli.Options;

public class EnumOptionTests
{
    [Theory]
    [InlineData("Auto", "auto")]
    [InlineData("DayFirst", "day-first")]
    [InlineData("OneMoreWord", "one-more-word")]
    [InlineData("CSharp", "csharp")]
    public void A_member_is_typed_with_hyphens_between_its_words(string member, string typed) =>
        Assert.Equal(typed, EnumOption.Hyphenate(member));
}
