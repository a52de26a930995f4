using System.Text.RegularExpressions;

namespace Precalc.BrowserTests;

public partial class TrackPageTests(Browser browser)
{
    /// <summary>It reads a copy, since Chromium warns of a canvas that is read twice.</summary>
    private const string MapHasColour = """
        colour => {
          const map = document.getElementById('map');
          const copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
          copy.drawImage(map, 0, 0);
          return copy.getImageData(0, 0, map.width, map.height).data.join().includes(`${colour},255`);
        }
        """;

    /// <summary>
    /// The example crosses the date line. Drawn the long way round, its scale bar would be thousands of kilometres.
    /// </summary>
    [Theory]
    [InlineData("track", Screen.LightDesktop)]
    [InlineData("track-phone", Screen.DarkPhone)]
    public Task A_track_across_the_date_line_can_be_zoomed_and_inspected(string name, Screen screen)
    {
        string file = Browser.WritePage(name, "track docs/examples/seal.csv --max-speed 2m/s");

        return browser.Check(file, screen, async page =>
        {
            await Expect(page.Locator("#map")).ToHaveAttributeAsync("aria-label", TensOfKilometres());

            await page.Locator("#zoom-in").ClickAsync(new() { ClickCount = 8 });
            await Expect(page.Locator("#map")).ToHaveAttributeAsync("aria-label", Metres());

            await page.Locator("#next-dropped").ClickAsync();
            await Expect(page.Locator("#detail")).ToContainTextAsync("Line 2, 2026-05-03");
        });
    }

    [Fact]
    public Task Ten_thousand_fixes_are_drawn_and_can_be_picked()
    {
        string csv = "id,time,x,y\n<b>,1700000000,0,0\n" + string.Concat(Enumerable.Range(0, 10_000).Select(SpiralRow));
        string file = Browser.WritePage("track-long", "track - --max-speed 2m/s", csv);

        return browser.Check(file, Screen.LightDesktop, async page =>
        {
            ILocator detail = page.Locator("#detail");
            await Expect(page.Locator("#track option")).ToHaveTextAsync(["<b>", "long"]);

            await page.Locator("#track").SelectOptionAsync("long");
            await Expect(detail).ToHaveTextAsync("This track has 10000 fixes, of which 104 are dropped.");
            await Browser.SaveScreenshot(page, file);

            await page.Locator("#timeline").ClickAsync();
            await Expect(detail).ToContainTextAsync("2023-12-19");
        });
    }

    [Fact]
    public Task Objects_and_the_ranges_of_sensors_are_drawn()
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 8)
            .Select(hour => $"2026-10-03 0{hour}:00,59.{2 + (2 * (hour % 2))},18.8{hour}\n");
        const string Command = "track - --max-speed 2m/s --objects 2 --sensors docs/examples/sensors.csv";
        string file = Browser.WritePage("track-objects", Command, $"time,lat,lon\n{string.Concat(rows)}");

        return browser.Check(file, Screen.LightDesktop, async page =>
        {
            await Expect(page.Locator("#legend span")).ToContainTextAsync(["Object 1", "Object 2", "Sensor ranges: 2"]);
            foreach (string colour in new[] { "11,98,176", "26,127,55" })
            {
                await page.WaitForFunctionAsync(MapHasColour, colour);
            }
        });
    }

    /// <summary>A fix every ten minutes along a spiral. One in 97 lies 9 km off.</summary>
    private static string SpiralRow(int index)
    {
        int time = 1_700_000_000 + (600 * index);
        double radius = 9 * index;
        double angle = index / 300.0;
        int jump = index % 97 == 5 ? 9000 : 0;
        int x = (int)(radius * Math.Cos(angle)) + jump;
        int y = (int)(radius * Math.Sin(angle));
        return $"long,{time},{x},{y}\n";
    }

    [GeneratedRegex(@"is [0-9]{2,3} km")]
    private static partial Regex TensOfKilometres();

    [GeneratedRegex(@"is [0-9]+ m\.")]
    private static partial Regex Metres();
}
