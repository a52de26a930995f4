using System.CommandLine;
using Precalc.Cli.Terminal;
using Precalc.IO;
using Precalc.IO.Text;
using Precalc.Solver;

namespace Precalc.Cli.Options;

/// <summary>The file of evidence, and the rates by which its masses are discounted.</summary>
internal sealed class EvidenceOptions
{
    public Argument<string> File { get; } =
        new("FILE") { Description = "The evidence as JSON, CSV or xlsx, or - for standard input." };

    private readonly EncodingOption _encoding = new();

    public Option[] All => [Discount, _encoding];

    private Option<string[]> Discount { get; } =
        new("--discount")
        {
            HelpName = "RATE",
            Description = "Weaken every mass by a share such as 0.1, or one mass as in p_3=0.5. May be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Evidence Read(ParseResult parsed, Streams streams)
    {
        using var input = CommandInput.Open(parsed.GetRequiredValue(File), streams);
        Evidence evidence = EvidenceFile.Read(input.Peek(_encoding.Read(parsed)));
        string[] rates = parsed.GetValue(Discount) ?? [];
        return rates.Length == 0 ? evidence : ApplyDiscount(evidence, rates);
    }

    /// <summary>The rates as they were given, or null.</summary>
    public string? DescribeDiscount(ParseResult parsed)
    {
        string[] rates = parsed.GetValue(Discount) ?? [];
        return rates.Length == 0 ? null : string.Join(" and ", rates);
    }

    private static Evidence ApplyDiscount(Evidence evidence, string[] rates)
    {
        double? generalRate = null;
        Dictionary<MassId, double> namedRates = [];
        foreach (string text in rates)
        {
            string[] sides = text.Split('=', 2);
            MassId? mass = sides.Length == 2 ? ReadMassName(sides[0], evidence) : null;
            bool isRepeated = mass is null ? generalRate is not null : namedRates.ContainsKey(mass.Value);
            if (isRepeated || !NumberText.TryReadMass(sides[^1], out double rate))
            {
                throw new InvalidInputException(
                    $"--discount {text}: give a rate from 0 to 1, once for all masses and once for each named mass."
                );
            }

            if (mass is null)
            {
                generalRate = rate;
            }
            else
            {
                namedRates[mass.Value] = rate;
            }
        }

        return Discounting.Apply(evidence, mass => namedRates.GetValueOrDefault(mass, generalRate ?? 0));
    }

    private static MassId ReadMassName(string name, Evidence evidence)
    {
        var mass = MassId.Parse(name);
        _ = evidence[mass]; // Refuses a mass outside the graph.
        return mass;
    }
}
