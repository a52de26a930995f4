namespace Precalc.BrowserTests;

public class GraphPageTests(Browser browser)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task Choosing_a_path_lights_it_and_typesets_its_formula(bool onDarkPhone) =>
        browser.Check(
            onDarkPhone ? "eval-phone" : "eval",
            "eval docs/examples/sightings.json",
            onDarkPhone: onDarkPhone,
            use: async page =>
            {
                await Expect(page.Locator("#vertices .visited"))
                    .ToContainTextAsync(["Harbour", "Buoy", "Strait", "Cape"]);
                await Expect(page.Locator(".edge")).ToHaveCountAsync(10);

                await page.Locator("#paths button").Nth(1).ClickAsync();

                await Expect(page.Locator("#vertices .visited")).ToHaveCountAsync(3);
                await Expect(page.Locator(".step")).ToHaveCountAsync(2);
                await Expect(page.Locator("#formula math mtext").First).ToHaveTextAsync("(1,4,5)");
                await Expect(page.Locator("body"))
                    .ToHaveCSSAsync("background-color", onDarkPhone ? "rgb(20, 23, 27)" : "rgb(255, 255, 255)");
            }
        );

    [Fact]
    public Task An_explanation_has_its_sentences_and_its_table() =>
        browser.Check("explain", "explain docs/examples/sightings.json", async page =>
        {
            await Expect(page.Locator("#paragraphs")).ToContainTextAsync("The runner-up is Harbour → Strait → Cape");
            await Expect(page.Locator("#sensitivities tr")).ToHaveCountAsync(7);
        });

    [Fact]
    public Task Names_stay_text() =>
        browser.Check(
            "names",
            "explain -",
            page =>
                Expect(page.Locator("#vertices .row"))
                    .ToContainTextAsync(["</script><script>console.log(1)</script>", "<!--<img src=x>&amp;"]),
            $$"""{ "names": ["</script><script>console.log(1)</script>", "<!--<img src=x>&amp;", "{{new string('w', 200)}}"], "p": [0.9, 0.9, 0.9], "q": [[0.5, 0.5], [0.5]] }""",
            onDarkPhone: true
        );

    [Fact]
    public Task A_long_graph_is_shown_a_window_at_a_time() =>
        browser.Check(
            "long",
            "eval - --top 3 --by plausibility --through 2,9",
            input: $$"""{ "p": [{{string.Join(',', Enumerable.Range(0, 500).Select(i => $"0.{1 + (i * 7 % 9)}"))}}], "q": [{{string.Join(',', from a in Enumerable.Range(1, 497) from d in Enumerable.Range(1, 3) select $$"""{"from":{{a}},"to":{{a + d}},"doubt":0.{{1 + (a * d % 9)}}}""")}}] }""",
            use: async page =>
            {
                await page.Locator("#window input").FillAsync("471");

                await Expect(page.Locator("#window")).ToHaveTextAsync("471 to 500 of 500");
                await Expect(page.Locator("#vertices .row")).ToHaveCountAsync(30);
            }
        );
}
