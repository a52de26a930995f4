using System.Diagnostics;

namespace Precalc.Cli;

/// <summary>One line on a terminal that is written over. Work that ends within half a second shows nothing.</summary>
internal sealed class ProgressLine(TextWriter terminal) : IProgress<string>
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _nextSeconds = 0.5;
    private int _length;

    public void Report(string value)
    {
        if (_clock.Elapsed.TotalSeconds is var seconds && seconds >= _nextSeconds)
        {
            string line = $"{seconds, 4:0} s  {value}";
            terminal.Write($"\r{line.PadRight(_length)}");
            (_nextSeconds, _length) = (seconds + 0.1, Math.Max(_length, line.Length));
        }
    }

    public void Clear()
    {
        terminal.Write(_length == 0 ? "" : $"\r{new string(' ', _length)}\r");
        _length = 0;
    }
}
