using System.CommandLine;

namespace Precalc.Cli;

internal static class Choice
{
    public static Option<string[]> Paths(string description) =>
        new("--path") { HelpName = "1,3,4", Description = description, Arity = ArgumentArity.OneOrMore };

    /// <summary>An option that takes the name of a member. The first member is the default.</summary>
    public static Option<T> Of<T>(string name, string description)
        where T : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetNames<T>(), member => member.ToLowerInvariant());
        return new Option<T>(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (names.Contains(text, StringComparer.OrdinalIgnoreCase))
                {
                    return Enum.Parse<T>(text, ignoreCase: true);
                }

                result.AddError($"{name} takes {string.Join(", ", names)}, not '{text}'.");
                return default;
            },
        };
    }
}
