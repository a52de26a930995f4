using System.Globalization;

namespace Precalc.IO;

/// <summary>Known masses as text: assignments such as <c>q_1to3=0</c>, parted by new lines or semicolons.</summary>
public static class FixedMassFile
{
    private const int MaxBytes = 1 << 20;

    /// <summary>Reads a file of assignments, in which <c>#</c> starts a comment.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="InvalidInputException">A line is no assignment, or a mass gets two values.</exception>
    /// <exception cref="LimitExceededException">The file is larger than 1 MiB.</exception>
    public static IReadOnlyDictionary<MassId, double> Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(assignments: [], path);
    }

    /// <summary>Some typed assignments together with those of a file, if there is one.</summary>
    internal static Dictionary<MassId, double> Read(IEnumerable<string> assignments, string? path)
    {
        Dictionary<MassId, double> masses = [];
        foreach (string text in assignments)
        {
            AddAll(masses, text);
        }

        if (path is not null)
        {
            AddFile(masses, path);
        }

        return masses;
    }

    private static void AddFile(Dictionary<MassId, double> masses, string path)
    {
        using FileStream stream = File.OpenRead(path);
        if (stream.CanSeek && stream.Length > MaxBytes)
        {
            throw new LimitExceededException($"{path} is larger than the limit of 1 MiB.");
        }

        using var reader = new StreamReader(stream);
        for (int lineNumber = 1; reader.ReadLine() is string line; lineNumber++)
        {
            try
            {
                string withoutComment = line.Split('#')[0];
                AddAll(masses, withoutComment);
            }
            catch (InvalidInputException e)
            {
                throw new InvalidInputException(e.Problems[0] with { Place = new(path, lineNumber) });
            }
        }
    }

    private static void AddAll(Dictionary<MassId, double> masses, string text)
    {
        const StringSplitOptions SkipBlanks = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        foreach (string assignment in text.Split([';', '\n'], SkipBlanks))
        {
            (MassId mass, double value) = Parse(assignment);
            if (masses.TryGetValue(mass, out double earlier) && earlier != value)
            {
                throw new InvalidInputException($"{mass} is fixed at two different values.");
            }

            masses[mass] = value;
        }
    }

    private static (MassId Mass, double Value) Parse(string assignment)
    {
        string[] sides = assignment.Split('=');
        if (
            sides.Length != 2
            || !double.TryParse(sides[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        )
        {
            throw new InvalidInputException(
                $"'{assignment}' does not fix a mass. Write it as q_1to3=0.25, with a decimal point."
            );
        }

        var mass = MassId.Parse(sides[0]);
        return (mass, mass.Check(value));
    }
}
