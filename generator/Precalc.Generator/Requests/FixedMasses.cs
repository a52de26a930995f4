using System.Globalization;

namespace Precalc.Generator;

/// <summary>Known masses as text: assignments such as q_1to3=0, parted by new lines or semicolons.</summary>
internal static class FixedMasses
{
    private const int MaxFileBytes = 1 << 20;

    public static Dictionary<MassId, double> Read(IEnumerable<string> assignments, string? file)
    {
        var masses = new Dictionary<MassId, double>();
        foreach (string text in assignments)
        {
            Add(masses, text, place: "");
        }

        if (file is not null)
        {
            using FileStream stream = File.OpenRead(file);
            if (stream.CanSeek && stream.Length > MaxFileBytes)
            {
                throw new LimitExceededException($"{file} is larger than the limit of 1 MiB.");
            }

            using var reader = new StreamReader(stream);
            for (int number = 1; reader.ReadLine() is string line; number++)
            {
                Add(masses, line.Split('#')[0], $"{file}, line {number}: ");
            }
        }

        return masses;
    }

    public static IEnumerable<KeyValuePair<MassId, double>> InOrder(EvaluatorShape shape) =>
        shape.FixedMasses.OrderBy(pair => pair.Key.IndexIn(shape.VertexCount));

    public static string AsOptions(EvaluatorShape shape) =>
        string.Concat(
            InOrder(shape)
                .Select(pair => string.Create(CultureInfo.InvariantCulture, $" --fix {pair.Key}={pair.Value}"))
        );

    private static void Add(Dictionary<MassId, double> masses, string text, string place)
    {
        try
        {
            foreach (
                string assignment in text.Split(
                    [';', '\n'],
                    StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                )
            )
            {
                if (
                    assignment.Split('=') is not [var name, var number]
                    || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                )
                {
                    throw new InvalidInputException(
                        $"'{assignment}' does not fix a mass. Write it as q_1to3=0.25, with a decimal point."
                    );
                }

                var mass = MassId.Parse(name);
                if (!masses.TryAdd(mass, mass.Check(value)) && masses[mass] != value)
                {
                    throw new InvalidInputException($"{mass} is fixed at two different values.");
                }
            }
        }
        catch (InvalidInputException e)
        {
            throw new InvalidInputException(place + e.Message);
        }
    }
}
