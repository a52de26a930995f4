using Precalc.IO;
using Precalc.Tracking;

namespace Precalc.Cli.Pages;

/// <summary>The page of <c>track</c>. Each object here becomes the JSON that track.js draws.</summary>
internal static class TrackPage
{
    public static void Write(
        JudgedTrackFile judged,
        SensorFile? sensors,
        bool isPlanar,
        string inputPath,
        TextWriter output
    )
    {
        var data = new
        {
            Summary = Summary(judged.Rows),
            IsPlanar = isPlanar,
            Tracks = judged.Tracks.GroupBy(track => track.Id, TrackData),
            Sensors = sensors?.Sensors.Zip(sensors.Coordinates, SensorData) ?? [],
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

    /// <summary>All objects of one id are drawn together.</summary>
    private static object TrackData(string id, IEnumerable<JudgedTrack> objects) =>
        new
        {
            Name = id,
            ObjectCount = objects.Count(),
            Fixes = objects.SelectMany(track => track.Rows).OrderBy(row => row.Source.Fix!.Value.Time).Select(FixData),
        };

    private static object SensorData(Sensor sensor, (double East, double North) at) =>
        new
        {
            sensor.Name,
            at.East,
            at.North,
            Range = sensor.RangeMetres,
        };

    /// <summary>
    /// A list, since names would make a long track's page several times larger. readFix in track.js knows the order.
    /// </summary>
    private static object[] FixData(JudgedRow row)
    {
        long time = row.Source.Fix!.Value.Time.ToUnixTimeMilliseconds();
        (double east, double north) = row.Source.Coordinates!.Value;
        FixVerdict verdict = row.Verdict!.Value;
        return
        [
            time,
            east,
            north,
            verdict.Kept,
            verdict.Support,
            verdict.Plausibility,
            row.Source.Line,
            row.Note,
            row.ObjectNumber ?? 1,
        ];
    }
}
