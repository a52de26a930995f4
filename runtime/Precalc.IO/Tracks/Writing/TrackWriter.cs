using Precalc.IO.Tracks.Judging;

namespace Precalc.IO.Tracks.Writing;

/// <summary>
/// What writes one format. To add a format, give it a member of <see cref="TrackFileFormat"/>, a class like
/// <see cref="TrackCsv"/>, and a line in <see cref="All"/>. The member is public, so list it in
/// PublicAPI.Unshipped.txt, and name the format in the help of TrackCommand and in docs/tracks.md.
/// </summary>
/// <param name="Format">The format.</param>
/// <param name="Endings">The endings of file names that ask for it, the usual one first.</param>
/// <param name="NeedsDegrees">Whether it holds only latitudes and longitudes.</param>
/// <param name="Write">Writes the whole file.</param>
internal sealed record TrackWriter(
    TrackFileFormat Format,
    string[] Endings,
    bool NeedsDegrees,
    Action<JudgedTable, TextWriter> Write
)
{
    private static readonly TrackWriter[] All =
    [
        new(TrackFileFormat.Csv, [".csv"], NeedsDegrees: false, TrackCsv.Write),
        new(TrackFileFormat.GeoJson, [".geojson", ".json"], NeedsDegrees: true, TrackGeoJson.Write),
        new(TrackFileFormat.Gpx, [".gpx"], NeedsDegrees: true, TrackGpx.Write),
    ];

    public static TrackWriter Of(TrackFileFormat format) =>
        Array.Find(All, writer => writer.Format == format) ?? throw new ArgumentOutOfRangeException(nameof(format));

    /// <summary>The writer that an ending in lower case asks for. Any other ending gets CSV.</summary>
    public static TrackWriter ForEnding(string ending) =>
        Array.Find(All, writer => writer.Endings.Contains(ending)) ?? Of(TrackFileFormat.Csv);

    /// <summary>Refuses positions that the format cannot hold.</summary>
    public void CheckPositions(bool arePlanar, string ending)
    {
        if (NeedsDegrees && arePlanar)
        {
            throw new InvalidInputException(
                $"{ending} files hold latitudes and longitudes, and these positions are planar. Write CSV instead."
            );
        }
    }
}
