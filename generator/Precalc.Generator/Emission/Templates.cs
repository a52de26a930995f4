using System.Text.RegularExpressions;
using Scriban;
using Scriban.Runtime;

namespace Precalc.Generator.Emission;

/// <summary>Renders the templates beside this file.</summary>
internal static partial class Templates
{
    public static string Render(string template, object model)
    {
        // By default Scriban cuts its output at 1 MiB and its loops at 1,000 turns.
        var context = new TemplateContext
        {
            LimitToString = 0,
            LoopLimit = 0,
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            NewLine = "\n",
        };
        context.PushGlobal(model as ScriptObject ?? ScriptObject.From(model));
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(template)!);
        string text = Template.Parse(reader.ReadToEnd().ReplaceLineEndings("\n")).Render(context);

        // Spaces would be a quarter of the source.
        return Indentation().Replace(text, spaces => new string('\t', spaces.Length / 4));
    }

    [GeneratedRegex("^(?:    )+", RegexOptions.Multiline)]
    private static partial Regex Indentation();
}
