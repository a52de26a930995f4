using System.Diagnostics;

namespace Precalc.Benchmarks.Measuring;

/// <summary>Runs a program to its end.</summary>
internal static class Processes
{
    private const int MillisecondsBetweenReadings = 20;

    public static void Run(string program, string[] args, string folder = "") =>
        Run(program, args, folder, process => process.WaitForExit());

    public static string OutputOf(string program)
    {
        using var process = Process.Start(new ProcessStartInfo(program) { RedirectStandardOutput = true });
        return process.StandardOutput.ReadToEnd();
    }

    /// <summary>The peak memory in MB, as last seen before the program ended.</summary>
    public static long RunForPeakMemory(string program, string[] args)
    {
        long peak = 0;
        Run(program, args, folder: "", process =>
        {
            while (!process.WaitForExit(MillisecondsBetweenReadings))
            {
                peak = Math.Max(peak, PeakBytesOf(process));
            }
        });
        return peak >> 20;
    }

    private static void Run(string program, string[] args, string folder, Action<Process> waitForEnd)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        waitForEnd(process);
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {error.Result}");
        }
    }

    private static long PeakBytesOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the reading.
            return 0;
        }
    }
}
