using System.Text.RegularExpressions;

namespace Precalc.BrowserTests;

public partial class TrackPageTests(Browser browser)
{
    /// <summary>The example crosses the date line. Drawn the long way round, its scale bar would be thousands of kilometres.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task A_track_across_the_date_line_can_be_zoomed_and_inspected(bool onDarkPhone) =>
        browser.Check(
            onDarkPhone ? "track-phone" : "track",
            "track docs/examples/seal.csv --max-speed 2m/s",
            onDarkPhone: onDarkPhone,
            use: async page =>
            {
                await Expect(page.Locator("#map")).ToHaveAttributeAsync("aria-label", TensOfKilometres());

                await page.Locator("#zoom-in").ClickAsync(new() { ClickCount = 8 });
                await Expect(page.Locator("#map")).ToHaveAttributeAsync("aria-label", Metres());

                await page.Locator("#next-dropped").ClickAsync();
                await Expect(page.Locator("#detail")).ToContainTextAsync("Line 2, 2026-05-03");
            }
        );

    [Fact]
    public Task Ten_thousand_fixes_are_drawn_and_can_be_picked() =>
        browser.Check(
            "track-long",
            "track - --max-speed 2m/s",
            input: "id,time,x,y\n<b>,1700000000,0,0\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 10_000)
                        .Select(i =>
                            $"long,{1_700_000_000 + (600 * i)},{(int)(9 * i * Math.Cos(i / 300.0)) + (i % 97 == 5 ? 9000 : 0)},{(int)(9 * i * Math.Sin(i / 300.0))}\n"
                        )
                ),
            use: async page =>
            {
                await Expect(page.Locator("#track option")).ToHaveTextAsync(["<b>", "long"]);
                await page.Locator("#track").SelectOptionAsync("long");
                await Expect(page.Locator("#detail"))
                    .ToHaveTextAsync("This track has 10000 fixes, of which 104 are dropped.");
                await page.ScreenshotAsync(new() { Path = "artifacts/pages/track-long.png", FullPage = true });

                await page.Locator("#timeline").ClickAsync();
                await Expect(page.Locator("#detail")).ToContainTextAsync("2023-12-19");
            }
        );

    [GeneratedRegex(@"is [0-9]{2,3} km")]
    private static partial Regex TensOfKilometres();

    [GeneratedRegex(@"is [0-9]+ m\.")]
    private static partial Regex Metres();
}
