using System.Diagnostics;

namespace Precalc.Benchmarks.Measuring;

/// <summary>A stopwatch for jobs too long for BenchmarkDotNet's many turns. Times are in seconds.</summary>
internal static class Timing
{
    public const int UsualTurns = 3;

    public static double Median(Action job, int turns = UsualTurns) => MedianOf(() => Once(job), turns);

    public static double MedianOf(Func<double> measure, int turns = UsualTurns) =>
        Enumerable.Range(0, turns).Select(_ => measure()).Order().ElementAt(turns / 2);

    public static double Once(Action job)
    {
        long start = Stopwatch.GetTimestamp();
        job();

        // A TimeSpan would round the shortest jobs to 0.
        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }
}
