using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tracks;

/// <summary>Small tracks, and runs of the tool on them.</summary>
internal static class TrackRuns
{
    /// <summary>Hourly fixes along the equator. 0.01° is 1.1 km, and 2 m/s allows 7.2 km.</summary>
    public static string Hourly(string longitudes)
    {
        IEnumerable<string> rows = longitudes
            .Split(' ')
            .Select((longitude, hour) => $"2024-01-01 {hour:00}:00,0,{longitude}\n");
        return "time,lat,lon\n" + string.Concat(rows);
    }

    public static Tool Run(string csv, string options = "") => Tool.On("track", csv, $"--max-speed 2m/s {options}");

    /// <summary>A + for each row that was kept, and a - for each other.</summary>
    public static string Marks(Tool run) => string.Concat(run.Rows.Select(row => row["kept"] == "true" ? '+' : '-'));

    public static void AssertRefused(string csv, string options, string message)
    {
        Tool run = Run(csv, options);

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }
}
