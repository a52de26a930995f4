namespace Precalc.IO;

/// <summary>A kind of file in which judged tracks are written.</summary>
public enum TrackFileFormat
{
    /// <summary>
    /// The input's rows and columns, and after them <c>kept</c>, <c>support</c>, <c>plausibility</c> and <c>note</c>.
    /// </summary>
    Csv,

    /// <summary>A feature for each row, with the same columns as its properties.</summary>
    GeoJson,

    /// <summary>A track of the kept fixes for each animal or ship, and waypoints for the rest.</summary>
    Gpx,
}
