using System.Globalization;

namespace Precalc.Generator.Requests;

/// <summary>The numbers of vertices that are asked for: one, or a range such as 2-12.</summary>
/// <param name="Fewest">The start of a range, or null for one size.</param>
/// <param name="Most">The end of a range, or the one size.</param>
internal readonly record struct Sizes(int? Fewest, int Most)
{
    public int Smallest => Fewest ?? Most;

    /// <param name="text">What the user wrote.</param>
    /// <param name="place">What a message calls it.</param>
    public static Sizes Parse(string text, string place)
    {
        if (NumberIn(text) is int only)
        {
            return new Sizes(Fewest: null, only);
        }

        if (
            text.Split('-') is not [var start, var end]
            || NumberIn(start) is not int fewest
            || NumberIn(end) is not int most
        )
        {
            throw new InvalidInputException(
                $"{place} is '{text}', but it must be a whole number such as 7, or a range such as 2-12."
            );
        }

        return fewest <= most
            ? new Sizes(fewest, most)
            : throw new InvalidInputException(
                $"{place} is '{text}', but a range starts with its smaller end, as in {most}-{fewest}."
            );
    }

    public override string ToString() => Fewest is null ? $"{Most}" : $"{Fewest}-{Most}";

    private static int? NumberIn(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) ? number : null;
}
