using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Precalc.Cli.Terminal;

namespace Precalc.Cli.Pages;

/// <summary>
/// What every page has around its own markup: the style, the data and the script, all in one file. The user's text gets
/// in only as the title and as JSON, which the script puts into text nodes. The page's policy allows that one script,
/// by its hash, and no request at all.
/// </summary>
internal static class HtmlShell
{
    /// <param name="pageName">Of the page's own markup and script.</param>
    /// <param name="inputPath">The file that it reports on.</param>
    /// <param name="data">For the script.</param>
    /// <param name="output">Where it goes.</param>
    public static void Write(string pageName, string inputPath, object data, TextWriter output)
    {
        string title = WebUtility.HtmlEncode(TitleOf(inputPath));
        string style = ReadResource("page.css");
        string markup = ReadResource($"{pageName}.html");
        string script = ReadResource("page.js") + "\n" + ReadResource($"{pageName}.js");
        string scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string policy = $"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'";

        // The serializer escapes every <, so nothing in the data can end its element.
        string json = JsonSerializer.Serialize(data, JsonSerializerOptions.Web);
        output.Write(
            $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{title}</title>
            <style>{style}</style>
            <h1>{title}</h1>
            <noscript>This report draws itself with JavaScript. It needs no network.</noscript>
            {markup}
            <script type="application/json" id="data">{json}</script>
            <script>{script}</script>
            </html>

            """
        );
    }

    private static string TitleOf(string inputPath) =>
        inputPath == Streams.StandardPath ? "Precalc report" : TerminalText.Printable(Path.GetFileName(inputPath));

    /// <summary>With plain line feeds, since a browser makes them so before it takes the script's hash.</summary>
    private static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlShell).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
