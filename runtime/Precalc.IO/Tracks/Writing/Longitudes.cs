namespace Precalc.IO.Tracks.Writing;

/// <summary>Input may count longitudes from 0 to 360, but GPX and GeoJSON allow only −180 to 180.</summary>
internal static class Longitudes
{
    /// <summary>Decimal arithmetic keeps 359.9 from becoming −0.10000000000002.</summary>
    public static double Standard(double longitude) =>
        longitude >= 180 ? (double)((decimal)longitude - 360) : longitude;
}
