using System.CommandLine;
using System.Globalization;

namespace Precalc.Cli;

internal static class Choice
{
    /// <summary>A finite number as it may be typed in a table.</summary>
    public static Option<double> Number(string name, string helpName, string description, string byDefault) =>
        new(name)
        {
            HelpName = helpName,
            Description = description,
            DefaultValueFactory = _ => double.Parse(byDefault, CultureInfo.InvariantCulture),
            CustomParser = result =>
            {
                if (!Cell.TryNumber(result.Tokens[0].Value, out double value))
                {
                    result.AddError($"{name} takes a number such as {byDefault}, not '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };

    public static Option<string> Html() =>
        new("--html") { HelpName = "FILE", Description = "Also write a report as one page that needs no network." };

    public static Option<int> Threads() =>
        new("--threads")
        {
            HelpName = "N",
            Description = "The most threads to use. Results do not depend on it.",
            DefaultValueFactory = _ => Environment.ProcessorCount,
        };

    /// <summary>An option that takes the name of a member. The first member is the default.</summary>
    public static Option<T> Of<T>(string name, string description)
        where T : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetNames<T>(), Hyphenated);
        return new Option<T>(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (names.Contains(text, StringComparer.OrdinalIgnoreCase))
                {
                    return Enum.Parse<T>(text.Replace("-", ""), ignoreCase: true);
                }

                result.AddError($"{name} takes {string.Join(", ", names)}, not '{text}'.");
                return default;
            },
        };
    }

    /// <summary>DayFirst is typed day-first, but CSharp csharp.</summary>
    private static string Hyphenated(string member) =>
        member.Replace("First", "-first", StringComparison.Ordinal).ToLowerInvariant();
}
