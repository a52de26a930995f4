using System.Reflection;
using System.Text;
using Precalc.Cli;
using Precalc.Cli.Terminal;

[assembly: AssemblyFixture(typeof(Precalc.BrowserTests.Browser))]

namespace Precalc.BrowserTests;

/// <summary>The system's Chromium, offline. Pages and screenshots go to artifacts/pages.</summary>
public sealed class Browser : IAsyncLifetime
{
    public const string PageFolder = "artifacts/pages";

    private IPlaywright _playwright;
    private IBrowser _chromium;

    /// <summary>Runs a command with --html, and returns the path of its page.</summary>
    public static string WritePage(string name, string command, string input = "")
    {
        string file = Path.Combine(Directory.CreateDirectory(PageFolder).FullName, $"{name}.html");
        using var messages = new StringWriter();
        var streams = new Streams(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), TextWriter.Null, messages);

        ExitCode code = Application.Run([.. command.Split(' '), "--html", file], streams);

        Assert.True(code == ExitCode.Done, messages.ToString());
        return file;
    }

    /// <summary>Saves the whole page as it looks now, beside its file.</summary>
    public static Task SaveScreenshot(IPage page, string file) =>
        page.ScreenshotAsync(new() { Path = Path.ChangeExtension(file, "png"), FullPage = true });

    public async ValueTask InitializeAsync()
    {
        Environment.CurrentDirectory = RepositoryRoot();
        string executable = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium";
        _playwright = await Playwright.CreateAsync();
        _chromium = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = executable });
    }

    /// <summary>Opens a page and uses it, and fails on any script error, request or sideways scrolling.</summary>
    public async Task Check(string file, Screen screen, Func<IPage, Task> use)
    {
        await using IBrowserContext context = await _chromium.NewContextAsync(OptionsFor(screen));
        IPage page = await context.NewPageAsync();
        List<string> events = RecordEvents(page);
        string address = new Uri(file).AbsoluteUri;

        await page.GotoAsync(address);
        await SaveScreenshot(page, file);
        await use(page);

        // The request for the page itself is all that may happen.
        Assert.Equal([address], events);
        bool fitsScreen = await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth");
        Assert.True(fitsScreen, "The page is wider than the screen.");
    }

    public async ValueTask DisposeAsync()
    {
        await _chromium.DisposeAsync();
        _playwright.Dispose();
    }

    private static string RepositoryRoot()
    {
        IEnumerable<AssemblyMetadataAttribute> metadata =
            typeof(Browser).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return metadata.Single(entry => entry.Key == "Root").Value;
    }

    private static BrowserNewContextOptions OptionsFor(Screen screen)
    {
        (int width, int height, ColorScheme colours) = screen switch
        {
            Screen.DarkPhone => (360, 740, ColorScheme.Dark),
            _ => (1100, 800, ColorScheme.Light),
        };
        return new()
        {
            Offline = true,
            ViewportSize = new() { Width = width, Height = height },
            ColorScheme = colours,
        };
    }

    private static List<string> RecordEvents(IPage page)
    {
        List<string> events = [];
        page.PageError += (_, error) => events.Add(error);
        page.Console += (_, message) => events.Add(message.Text);
        page.Request += (_, request) => events.Add(request.Url);
        return events;
    }
}
