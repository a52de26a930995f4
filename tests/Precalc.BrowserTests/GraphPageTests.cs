namespace Precalc.BrowserTests;

public class GraphPageTests(Browser browser)
{
    [Theory]
    [InlineData("eval", Screen.LightDesktop, "rgb(255, 255, 255)")]
    [InlineData("eval-phone", Screen.DarkPhone, "rgb(20, 23, 27)")]
    public Task Choosing_a_path_lights_it_and_typesets_its_formula(string name, Screen screen, string background)
    {
        string file = Browser.WritePage(name, "eval docs/examples/sightings.json");

        return browser.Check(file, screen, async page =>
        {
            ILocator visited = page.Locator("#vertices .visited");
            await Expect(visited).ToContainTextAsync(["Harbour", "Buoy", "Strait", "Cape"]);
            await Expect(page.Locator(".edge")).ToHaveCountAsync(10);

            await page.Locator("#paths button").Nth(1).ClickAsync();

            await Expect(visited).ToHaveCountAsync(3);
            await Expect(page.Locator(".step")).ToHaveCountAsync(2);
            await Expect(page.Locator("#formula math mtext").First).ToHaveTextAsync("(1,4,5)");
            await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", background);
        });
    }

    [Fact]
    public Task Each_object_has_its_own_colour_and_its_own_chosen_path()
    {
        string file = Browser.WritePage("eval-objects", "eval docs/examples/sightings.json --objects 2");

        return browser.Check(file, Screen.LightDesktop, async page =>
        {
            await Expect(page.Locator("#paths [aria-pressed=true]")).ToContainTextAsync(["Object 1", "Object 2"]);
            await Expect(page.Locator(".vertex").Nth(1)).ToHaveCSSAsync("fill", "rgb(11, 98, 176)");
            await Expect(page.Locator(".vertex").Nth(2)).ToHaveCSSAsync("fill", "rgb(26, 127, 55)");
        });
    }

    [Fact]
    public Task An_explanation_has_its_sentences_and_its_table()
    {
        string file = Browser.WritePage("explain", "explain docs/examples/sightings.json");

        return browser.Check(file, Screen.LightDesktop, async page =>
        {
            await Expect(page.Locator("#paragraphs")).ToContainTextAsync("The runner-up is Harbour → Strait → Cape");
            await Expect(page.Locator("#sensitivities tr")).ToHaveCountAsync(7);
        });
    }

    [Fact]
    public Task Names_stay_text()
    {
        const string Script = "</script><script>console.log(1)</script>";
        const string Markup = "<!--<img src=x>&amp;";
        string tooWide = new('w', 200);
        string evidence = $$"""
            { "names": ["{{Script}}", "{{Markup}}", "{{tooWide}}"], "p": [0.9, 0.9, 0.9], "q": [[0.5, 0.5], [0.5]] }
            """;
        string file = Browser.WritePage("names", "explain -", evidence);

        return browser.Check(file, Screen.DarkPhone, page =>
            Expect(page.Locator("#vertices .row")).ToContainTextAsync([Script, Markup])
        );
    }

    [Fact]
    public Task A_long_graph_is_shown_a_window_at_a_time()
    {
        string file = Browser.WritePage("long", "eval - --top 3 --by plausibility --through 2,9", BandedEvidence(500));

        return browser.Check(file, Screen.LightDesktop, async page =>
        {
            await page.Locator("#window input").FillAsync("471");

            await Expect(page.Locator("#window")).ToHaveTextAsync("471 to 500 of 500");
            await Expect(page.Locator("#vertices .row")).ToHaveCountAsync(30);
        });
    }

    /// <summary>Masses from 0.1 to 0.9, with doubts on the steps to the next three vertices.</summary>
    private static string BandedEvidence(int vertexCount)
    {
        const int Band = 3;
        List<string> edges = [];
        for (int from = 1; from + Band <= vertexCount; from++)
        {
            for (int length = 1; length <= Band; length++)
            {
                edges.Add($$"""{ "from": {{from}}, "to": {{from + length}}, "doubt": {{Mass(from * length)}} }""");
            }
        }

        IEnumerable<string> credibilities = Enumerable.Range(0, vertexCount).Select(index => Mass(7 * index));
        return $$"""{ "p": [{{string.Join(',', credibilities)}}], "q": [{{string.Join(',', edges)}}] }""";

        static string Mass(int seed) => $"0.{1 + (seed % 9)}";
    }
}
