using System.CommandLine;

namespace Precalc.Cli;

/// <summary>Shafer's discounting of sources that are only partly reliable: a rate α leaves a mass 1 − α times what it was.</summary>
internal sealed class Discounts
{
    public Option<string[]> Option { get; } =
        new("--discount")
        {
            HelpName = "RATE",
            Description = "Weaken every mass by a share such as 0.1, or one mass as in p_3=0.5. May be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    public string? Describe(ParseResult parsed) =>
        parsed.GetValue(Option) is [_, ..] given ? string.Join(" and ", given) : null;

    public Evidence Apply(ParseResult parsed, Evidence evidence) =>
        parsed.GetValue(Option) is [_, ..] given ? Apply(given, evidence) : evidence;

    private static Evidence Apply(string[] given, Evidence evidence)
    {
        // The default mass stands for all that are not named.
        var rates = new Dictionary<MassId, double>();
        foreach (string text in given)
        {
            string[] parts = text.Split('=', 2);
            MassId mass = parts.Length == 2 ? MassId.Parse(parts[0]) : default;
            _ = parts.Length == 2 ? evidence[mass] : 0; // Refuses a mass outside the graph.
            if (!Cell.TryMass(parts[^1], out double rate) || !rates.TryAdd(mass, rate))
            {
                throw new InvalidInputException(
                    $"--discount {text}: give a rate from 0 to 1, once for all masses and once for each that is named."
                );
            }
        }

        return Evidence.FromEdges(
            [.. evidence.Credibilities.ToArray().Select((p, index) => Discounted(MassId.Credibility(index + 1), p))],
            evidence
                .Edges.ToArray()
                .Select(edge => edge with { Doubt = Discounted(MassId.Doubt(edge.From, edge.To), edge.Doubt) }),
            evidence.Names
        );

        // Typed numbers multiply as decimals, so that --exact sees 0.8 · 0.9 as 18/25.
        double Discounted(MassId mass, double value) =>
            rates.GetValueOrDefault(mass, rates.GetValueOrDefault(default)) is var rate
            && IsTyped(value)
            && IsTyped(rate)
                ? (double)((decimal)value * (1 - (decimal)rate))
                : value * (1 - rate);

        static bool IsTyped(double value) => Math.Round(value, 9) == value;
    }
}
