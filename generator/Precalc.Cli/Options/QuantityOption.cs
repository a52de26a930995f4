using System.CommandLine;
using System.CommandLine.Parsing;
using Precalc.IO.Text;

namespace Precalc.Cli.Options;

/// <summary>Options that take a number with a unit, such as 2m/s. The value is in metres, seconds, or metres a second.</summary>
internal static class QuantityOption
{
    public static Option<double?> Create(string name, string example, Units units, string description) =>
        new(name)
        {
            HelpName = example,
            Description = description,
            CustomParser = result => Parse(result, name, units),
        };

    private static double? Parse(ArgumentResult result, string name, Units units)
    {
        string text = result.Tokens[0].Value;
        double? value = units.Read(text, byDefault: null);
        if (value is not >= 0)
        {
            result.AddError($"{name} is '{text}', but it must be a number with {units}.");
        }

        return value;
    }
}
