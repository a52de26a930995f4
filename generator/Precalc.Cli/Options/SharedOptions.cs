using System.CommandLine;

namespace Precalc.Cli.Options;

/// <summary>Single options that several commands have.</summary>
internal static class SharedOptions
{
    public static Option<string> Html() =>
        new("--html") { HelpName = "FILE", Description = "Also write a report as one HTML page that works offline." };

    public static Option<string> Assembly() =>
        new("--assembly") { HelpName = "DLL", Description = "Use this evaluator from 'precalc generate'." };

    /// <summary>Whether the user typed it. A default does not count.</summary>
    public static bool IsGiven(this ParseResult parsed, Option option) =>
        parsed.GetResult(option) is { Implicit: false };

    /// <exception cref="InvalidInputException">One of the others is given.</exception>
    public static void RefuseBeside(this ParseResult parsed, Option given, Option[] others)
    {
        if (Array.Find(others, parsed.IsGiven) is Option other)
        {
            throw new InvalidInputException($"{given.Name} cannot go with {other.Name}.");
        }
    }

    /// <summary>Adds options in the order in which the help lists them.</summary>
    public static void AddOptions(this Command command, params Option[] options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }
}
