using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;

namespace Precalc.Cli.Options;

/// <summary>Options that take the name of an enum's member, in lower case and with hyphens between its words.</summary>
internal static class EnumOption
{
    /// <summary>The first member is the default.</summary>
    public static Option<T> Create<T>(string name, string description)
        where T : struct, Enum
    {
        string[] choices = Array.ConvertAll(Enum.GetNames<T>(), Hyphenate);
        return new Option<T>(name)
        {
            Description = description,
            HelpName = string.Join('|', choices),
            CustomParser = result => Parse<T>(result, name, choices),
        };
    }

    /// <summary>
    /// A word starts where a capital follows a small letter. So DayFirst is typed day-first, but CSharp csharp.
    /// </summary>
    public static string Hyphenate(string member)
    {
        var typed = new StringBuilder();
        for (int i = 0; i < member.Length; i++)
        {
            if (i > 0 && char.IsLower(member[i - 1]) && char.IsUpper(member[i]))
            {
                typed.Append('-');
            }

            typed.Append(char.ToLowerInvariant(member[i]));
        }

        return typed.ToString();
    }

    private static T Parse<T>(ArgumentResult result, string name, string[] choices)
        where T : struct, Enum
    {
        string text = result.Tokens[0].Value;
        if (!choices.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            result.AddError($"{name} takes {string.Join(", ", choices)}, not '{text}'.");
            return default;
        }

        return Enum.Parse<T>(text.Replace("-", ""), ignoreCase: true);
    }
}
