using System.Reflection;
using System.Text;
using Precalc.Cli;

[assembly: AssemblyFixture(typeof(Precalc.BrowserTests.Browser))]

namespace Precalc.BrowserTests;

/// <summary>The system's Chromium, offline. Pages and screenshots go to artifacts/pages.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright _playwright;
    private IBrowser _chromium;

    public async ValueTask InitializeAsync()
    {
        Environment.CurrentDirectory = typeof(Browser)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "Root")
            .Value;
        _playwright = await Playwright.CreateAsync();
        _chromium = await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium" }
        );
    }

    /// <summary>Runs a command with --html, uses the page, and fails on any script error, request or sideways scrolling.</summary>
    public async Task Check(
        string name,
        string command,
        Func<IPage, Task> use,
        string input = "",
        bool onDarkPhone = false
    )
    {
        string file = Path.Combine(Directory.CreateDirectory("artifacts/pages").FullName, $"{name}.html");
        using var messages = new StringWriter();
        ExitCode code = Application.Run(
            [.. command.Split(' '), "--html", file],
            new Streams(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), TextWriter.Null, messages)
        );
        Assert.True(code == ExitCode.Done, messages.ToString());

        await using IBrowserContext context = await _chromium.NewContextAsync(
            new()
            {
                Offline = true,
                ViewportSize = onDarkPhone ? new() { Width = 360, Height = 740 } : new() { Width = 1100, Height = 800 },
                ColorScheme = onDarkPhone ? ColorScheme.Dark : ColorScheme.Light,
            }
        );
        IPage page = await context.NewPageAsync();
        List<string> events = [];
        page.PageError += (_, error) => events.Add(error);
        page.Console += (_, message) => events.Add(message.Text);
        page.Request += (_, request) => events.Add(request.Url);
        await page.GotoAsync(new Uri(file).AbsoluteUri);
        await page.ScreenshotAsync(new() { Path = Path.ChangeExtension(file, "png"), FullPage = true });
        await use(page);

        Assert.Equal([new Uri(file).AbsoluteUri], events);
        Assert.True(
            await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            "The page is wider than the screen."
        );
    }

    public async ValueTask DisposeAsync()
    {
        await _chromium.DisposeAsync();
        _playwright.Dispose();
    }
}
