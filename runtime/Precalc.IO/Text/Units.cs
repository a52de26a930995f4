using System.Buffers;

namespace Precalc.IO.Text;

/// <summary>A unit, and the words for it in lower case. A number times the factor, over the divisor, is in SI units.</summary>
internal sealed record Unit(string Name, string Words, double Factor, double Divisor = 1)
{
    public string[] Spellings { get; } = Words.Split(' ');

    public double ToStandard(double number) => number * Factor / Divisor;
}

/// <summary>The units of one kind of quantity. Headers, cells and options all know the same ones.</summary>
internal sealed class Units(string examples, params Unit[] all)
{
    public static readonly Unit Metres = new("metres", "m meter meters metre metres", 1);
    public static readonly Unit Kilometres = new("km", "km kilometer kilometers kilometre kilometres", 1000);
    public static readonly Unit Milliseconds = new("milliseconds", "ms millis milliseconds", 1e-3);
    public static readonly Unit Seconds = new("seconds", "s sec secs second seconds", 1);
    public static readonly Unit Minutes = new("minutes", "min mins minutes", TimeSpan.SecondsPerMinute);
    public static readonly Unit Hours = new("hours", "h hh hr hrs hour hours", TimeSpan.SecondsPerHour);
    public static readonly Unit Days = new("days", "days", TimeSpan.SecondsPerDay);

    public static readonly Units OfLength = new(
        "m, km, ft, yd, mi or nmi, as in 50m",
        Kilometres,
        new("nautical miles", "nm nmi nautical", 1852),
        new("miles", "mi mile miles", 1609.344),
        new("yards", "yd yds yard yards", 0.9144),
        new("feet", "ft foot feet", 0.3048),
        Metres
    );

    public static readonly Units OfTime = new("s, min or h, as in 60s", Milliseconds, Seconds, Minutes, Hours, Days);

    /// <summary>Any length over any time is a speed too.</summary>
    public static readonly Units OfSpeed = new(
        "m/s, km/h, mph or kn, as in 2m/s",
        new("km/h", "km/h kmh kph", 1, 3.6),
        new("knots", "kn kt kts knot knots", 1852, TimeSpan.SecondsPerHour),
        new("mph", "mph", 1609.344, TimeSpan.SecondsPerHour),
        new("m/s", "mps", 1)
    );

    private static readonly SearchValues<char> EndsOfNumbers = SearchValues.Create("0123456789.,%");

    /// <summary>The first unit that is among some words, such as those of a column's name.</summary>
    public Unit? Among(string[] words) => Array.Find(all, unit => words.AsSpan().ContainsAny(unit.Spellings));

    /// <summary>Reads a text such as 2.5 km, in SI units. Null unless it is a finite number with a unit of this kind.</summary>
    /// <param name="text">A number, and perhaps its unit.</param>
    /// <param name="byDefault">The unit of a bare number, or null if the text must have one.</param>
    public double? Read(ReadOnlySpan<char> text, Unit? byDefault)
    {
        int end = EndOfNumber(text);
        ReadOnlySpan<char> word = text[end..].Trim();
        Unit? unit = word.IsEmpty ? byDefault : Named(word.ToString().ToLowerInvariant());
        if (unit is null || !NumberText.TryRead(text[..end], out double number))
        {
            return null;
        }

        double value = unit.ToStandard(number);
        return double.IsFinite(value) ? value : null;
    }

    /// <summary>Where the unit of a text starts. No unit has a digit in it.</summary>
    public static int EndOfNumber(ReadOnlySpan<char> text) => text.LastIndexOfAny(EndsOfNumbers) + 1;

    public override string ToString() => $"the unit {examples}";

    private Unit? Named(string word)
    {
        Unit? listed = Among([word]);
        if (listed is not null || this != OfSpeed || word.Split('/') is not [var above, var below])
        {
            return listed;
        }

        return OfLength.Named(above) is Unit length && OfTime.Named(below) is Unit time
            ? new Unit(word, word, length.Factor, time.Factor)
            : null;
    }
}
