using System.Diagnostics;

namespace Precalc.Cli.Terminal;

/// <summary>One line on a terminal that is written over. Work that ends within half a second shows nothing.</summary>
internal sealed class ProgressLine(TextWriter terminal) : IProgress<string>
{
    private const double SecondsBeforeFirst = 0.5;
    private const double SecondsBetween = 0.1;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _nextSeconds = SecondsBeforeFirst;
    private int _shownLength;

    public void Report(string value)
    {
        double seconds = _clock.Elapsed.TotalSeconds;
        if (seconds < _nextSeconds)
        {
            return;
        }

        string line = $"{seconds, 4:0} s  {value}".PadRight(_shownLength);
        terminal.Write($"\r{line}");
        _shownLength = line.Length;
        _nextSeconds = seconds + SecondsBetween;
    }

    public void Clear()
    {
        if (_shownLength > 0)
        {
            string blanks = new(' ', _shownLength);
            terminal.Write($"\r{blanks}\r");
            _shownLength = 0;
        }
    }
}
