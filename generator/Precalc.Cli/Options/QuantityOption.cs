using Precalc.IO.Text;

namespace Precalc.Cli.Options;

/// <summary>Reads an option that is a number with a unit, such as 2m/s.</summary>
internal static class QuantityOption
{
    /// <summary>In metres, seconds, or metres a second.</summary>
    public static double Read(string option, string text, Units units) =>
        units.Read(text, byDefault: null) is double value and >= 0
            ? value
            : throw new InvalidInputException($"{option} is '{text}', but it must be a number with {units}.");
}
