using Precalc.Benchmarks.Workloads;
using Precalc.IO;
using Precalc.Tracking;

namespace Precalc.Benchmarks.Jobs;

/// <summary>How often a window changes the verdict on a fix, by leaving out the doubts on longer steps.</summary>
internal static class WindowVerdicts
{
    private const double MaxSpeed = 2;

    /// <summary>A live verdict is taken when so many later fixes have arrived.</summary>
    private const int Delay = 3;

    /// <param name="paths">Files of tracks.</param>
    public static void Report(string[] paths)
    {
        WindowEvaluator[] windows = [.. new[] { 2, 4, 8, 12, 16 }.Select(WindowWays.Generate)];
        Console.WriteLine(
            "| Model | Fixes | Removed | Window | Doubts left out | Verdicts changed | Off by 0.05 | Live verdicts changed |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (DoubtModel model in new DoubtModel[] { new ArgosModel(MaxSpeed), new SpeedModel(MaxSpeed) })
        {
            JudgedTrack[] tracks = [.. paths.SelectMany(path => TrackFile.Read(path).Judge(model).Tracks)];
            FixVerdict[] whole = [.. tracks.SelectMany(track => track.Rows).Select(row => row.Verdict.Value)];
            Edge[] edges = [.. tracks.SelectMany(track => track.Evidence.Edges.ToArray())];
            foreach (WindowEvaluator window in windows)
            {
                (FixVerdict Whole, InWindow Near)[] pairs =
                [
                    .. whole.Zip(tracks.SelectMany(track => Judge(window, track.Evidence))),
                ];
                double leftOut = edges.Count(edge => edge.To - edge.From > window.Width) / (double)edges.Length;
                Console.WriteLine(
                    $"| {model.GetType().Name} | {whole.Length:N0} | {whole.Count(verdict => !verdict.Kept):N0} | {window.Width} | {leftOut:P0} "
                        + $"| {pairs.Count(pair => pair.Whole.Kept != pair.Near.Kept):N0} "
                        + $"| {pairs.Count(pair => Math.Abs(pair.Whole.Plausibility - pair.Near.Plausibility) > 0.05):N0} "
                        + $"| {pairs.Count(pair => pair.Whole.Kept != pair.Near.KeptLive):N0} |"
                );
            }
        }
    }

    private static IEnumerable<InWindow> Judge(WindowEvaluator window, Evidence evidence)
    {
        (int n, int width) = (evidence.VertexCount, window.Width);
        double[] p = [.. evidence.Credibilities];
        double[] q = window.GroupDoubts(
            Evidence.FromEdges(p, evidence.Edges.ToArray().Where(edge => edge.To - edge.From <= width))
        );
        (bool[] kept, bool[] keptLive, double[] plausibility) = (new bool[n], new bool[n], new double[n]);
        window.MostPlausiblePath(p, q, kept);
        window.VertexBeliefs(p, q, new double[n], plausibility);

        // Each call writes the latest verdicts, and the oldest of them is not written again.
        ReportSequence sequence = window.Start(Delay + 1);
        for (int fix = 0; fix < n; fix++)
        {
            sequence.Append(p[fix], q.AsSpan(fix * width, width));
            sequence.MostPlausiblePath(keptLive.AsSpan(Math.Max(0, fix - Delay)..(fix + 1)));
        }

        return Enumerable.Range(0, n).Select(fix => new InWindow(kept[fix], keptLive[fix], plausibility[fix]));
    }

    private readonly record struct InWindow(bool Kept, bool KeptLive, double Plausibility);
}
