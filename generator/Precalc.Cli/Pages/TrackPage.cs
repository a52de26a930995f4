using Precalc.IO;
using Precalc.Tracking;

namespace Precalc.Cli.Pages;

/// <summary>The page of <c>track</c>. Each object here becomes the JSON that track.js draws.</summary>
internal static class TrackPage
{
    public static void Write(JudgedTrackFile judged, bool isPlanar, string inputPath, TextWriter output)
    {
        var data = new
        {
            Summary = Summary(judged.Rows),
            IsPlanar = isPlanar,
            Tracks = judged.Tracks.Select(TrackData),
        };
        HtmlShell.Write("track", inputPath, data, output);
    }

    private static string Summary(IReadOnlyList<JudgedRow> rows)
    {
        int kept = rows.Count(row => row.Kept);
        int unusable = rows.Count(row => row.Verdict is null);
        int dropped = rows.Count - kept - unusable;
        return $"Rows: {kept} kept, {dropped} dropped and {unusable} unusable.";
    }

    private static object TrackData(JudgedTrack track) => new { Name = track.Id, Fixes = track.Rows.Select(FixData) };

    /// <summary>
    /// A list, since names would make a long track's page several times larger. readFix in track.js knows the order.
    /// </summary>
    private static object[] FixData(JudgedRow row)
    {
        long time = row.Source.Fix!.Value.Time.ToUnixTimeMilliseconds();
        (double east, double north) = row.Source.Coordinates!.Value;
        FixVerdict verdict = row.Verdict!.Value;
        return [time, east, north, verdict.Kept, verdict.Support, verdict.Plausibility, row.Source.Line, row.Note];
    }
}
