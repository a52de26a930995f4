using System.CommandLine;

namespace Precalc.Cli.Options;

/// <summary>Single options that several commands have.</summary>
internal static class SharedOptions
{
    public static Option<string> Html() =>
        new("--html") { HelpName = "FILE", Description = "Also write a report as one page that needs no network." };

    public static Option<string> Assembly() =>
        new("--assembly") { HelpName = "DLL", Description = "Use this evaluator from 'precalc generate'." };

    /// <summary>Whether the user typed it. A default does not count.</summary>
    public static bool IsGiven(this ParseResult parsed, Option option) =>
        parsed.GetResult(option) is { Implicit: false };

    /// <summary>Adds options in the order in which the help lists them.</summary>
    public static void AddOptions(this Command command, params Option[] options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }
}
