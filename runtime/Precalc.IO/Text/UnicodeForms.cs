using System.Globalization;
using System.Text;

namespace Precalc.IO.Text;

/// <summary>Gives one key to the ways of writing a name in Unicode, such as é, and e with an accent after it.</summary>
/// <remarks>
/// string.Normalize does nothing in a program that runs without the system's language data, as the tool does. So the
/// canonical decompositions of the Unicode Standard come along, each as a letter with the two that it stands for.
/// </remarks>
internal static class UnicodeForms
{
    // Hangul syllables are numbered by their letters.
    private const int FirstSyllable = 0xAC00;
    private const int Vowels = 21;
    private const int Finals = 28;
    private const int Syllables = 19 * Vowels * Finals;

    private static readonly Lazy<Dictionary<char, string>> Decompositions = new(Load);

    public static string Key(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name;
        }

        // What cannot be seen, such as a zero-width space, makes no other name.
        char[] letters =
        [
            .. name.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.Format).SelectMany(Decomposed),
        ];
        for (int start = 0; start < letters.Length; start++)
        {
            int marks = letters
                .Skip(start)
                .TakeWhile(letter => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark)
                .Count();
            Array.Sort(letters, start, marks);
            start += marks;
        }

        return new string(letters).Replace('\u00a0', ' ');
    }

    private static IEnumerable<char> Decomposed(char letter)
    {
        int syllable = letter - FirstSyllable;
        if (syllable is >= 0 and < Syllables)
        {
            char[] all =
            [
                (char)(0x1100 + (syllable / (Vowels * Finals))),
                (char)(0x1161 + (syllable / Finals % Vowels)),
                (char)(0x11A7 + (syllable % Finals)),
            ];
            return syllable % Finals == 0 ? all[..2] : all;
        }

        return Decompositions.Value.TryGetValue(letter, out string? parts) ? parts.SelectMany(Decomposed) : [letter];
    }

    private static Dictionary<char, string> Load()
    {
        using var table = new StreamReader(
            typeof(UnicodeForms).Assembly.GetManifestResourceStream("Decompositions.txt")!
        );
        return table
            .ReadToEnd()
            .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => Encoding.BigEndianUnicode.GetString(Convert.FromHexString(entry)))
            .ToDictionary(entry => entry[0], entry => entry[1..]);
    }
}
