using System.Diagnostics;

namespace Precalc.Benchmarks;

/// <summary>A stopwatch for jobs too long for BenchmarkDotNet's many turns.</summary>
internal static class Timing
{
    /// <summary>The median seconds of some turns.</summary>
    public static double Median(Action job, int turns = 3) =>
        Enumerable.Range(0, turns).Select(_ => Once(job)).Order().ElementAt(turns / 2);

    public static double Once(Action job)
    {
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Runs a program to its end, and returns its peak memory in MB as last seen, if asked to watch it.</summary>
    public static long Spawn(string program, string[] args, string folder = "", bool watchMemory = false)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, args)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        Task<string> error = process.StandardError.ReadToEndAsync();
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        long peak = 0;
        while (!process.WaitForExit(watchMemory ? 20 : -1))
        {
            process.Refresh();
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the wait and the reading.
            }
        }

        return process.ExitCode == 0
            ? peak >> 20
            : throw new InvalidOperationException($"{program} failed: {error.Result}");
    }
}
