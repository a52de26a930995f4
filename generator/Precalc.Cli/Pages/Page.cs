using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Precalc.Cli;

/// <summary>One self-contained page. The user's text gets in only as JSON, which the script puts into text nodes.</summary>
internal static class Page
{
    /// <param name="name">Of the page's own markup and script.</param>
    /// <param name="input">The file that it reports on.</param>
    /// <param name="data">For the script. The serializer escapes every &lt;, so nothing in it can end its element.</param>
    /// <param name="output">Where it goes.</param>
    public static void Write(string name, string input, object data, TextWriter output)
    {
        string title = WebUtility.HtmlEncode(
            input == "-" ? "Precalc report" : Display.Printable(Path.GetFileName(input))
        );
        string script = $"{Resource("page.js")}\n{Resource($"{name}.js")}";
        output.Write(
            $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(
                SHA256.HashData(Encoding.UTF8.GetBytes(script))
            )}'">
            <title>{title}</title>
            <style>{Resource("page.css")}</style>
            <h1>{title}</h1>
            <noscript>This report draws itself with JavaScript. It needs no network.</noscript>
            {Resource($"{name}.html")}
            <script type="application/json" id="data">{JsonSerializer.Serialize(
                data,
                JsonSerializerOptions.Web
            )}</script>
            <script>{script}</script>
            </html>

            """
        );
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
