using System.Text;

namespace Precalc.Cli.Terminal;

/// <summary>Results on their way to a terminal, which would obey the escape codes in a user's cells.</summary>
internal sealed class TerminalWriter(TextWriter terminal) : TextWriter
{
    public override Encoding Encoding => terminal.Encoding;

    /// <summary>Every other way to write comes down to this one.</summary>
    public override void Write(char value)
    {
        // A terminal ends a line at a line feed alone, and a carriage return could write over it.
        if (value != '\r')
        {
            terminal.Write(char.IsControl(value) && value is not ('\n' or '\t') ? ' ' : value);
        }
    }

    public override void Flush() => terminal.Flush();
}
