namespace Precalc.Cli;

/// <summary>The data of track.html.</summary>
internal static class TrackPage
{
    public static void Write(TrackTable table, List<ObjectTrack> objects, string input, TextWriter output) =>
        Page.Write(
            "track",
            input,
            output: output,
            data: new
            {
                Summary = $"Rows: {table.Rows.Count(row => row.Kept)} kept, {table.Rows.Count(row => row.Fix is not null && !row.Kept)} dropped and {table.Rows.Count(row => row.Fix is null)} unusable.",
                table.Columns.IsPlanar,
                Tracks = objects.Select(track => new
                {
                    Name = track.Id,
                    Fixes = track.Rows.Select(row =>
                        new object[]
                        {
                            row.Fix!.Value.Time.ToUnixTimeMilliseconds(),
                            table.Columns.IsPlanar ? row.Fix.Value.Position.X : row.Coordinates!.Value.East,
                            table.Columns.IsPlanar ? row.Fix.Value.Position.Y : row.Coordinates!.Value.North,
                            row.Kept,
                            row.Verdict!.Value.Support,
                            row.Verdict.Value.Plausibility,
                            row.Line,
                            row.Note,
                        }
                    ),
                }),
            }
        );
}
