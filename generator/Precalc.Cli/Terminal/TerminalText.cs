namespace Precalc.Cli.Terminal;

/// <summary>A user's text on its way to a terminal.</summary>
internal static class TerminalText
{
    /// <summary>Keeps it from moving the cursor or breaking the line.</summary>
    public static string Printable(string text)
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            if (char.IsControl(letters[i]))
            {
                letters[i] = ' ';
            }
        }

        return new string(letters);
    }
}
