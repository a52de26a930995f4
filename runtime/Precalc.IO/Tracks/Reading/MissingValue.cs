namespace Precalc.IO.Tracks.Reading;

/// <summary>The ways in which a track file leaves a cell without a value.</summary>
internal static class MissingValue
{
    public static bool Matches(ReadOnlySpan<char> cell) =>
        cell.Trim() is "" or "NA" or "N/A" or "NaN" or "null" or "NULL";
}
