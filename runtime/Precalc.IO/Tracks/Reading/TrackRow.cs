using Precalc.Tracking;

namespace Precalc.IO;

/// <summary>
/// One row of a track file, or one point of a GPX file. A row has either a <see cref="Fix"/> or a <see cref="Problem"/>.
/// Immutable.
/// </summary>
public sealed class TrackRow
{
    internal TrackRow(int index, long line)
    {
        Index = index;
        Line = line;
    }

    /// <summary>The row's first line in the file, or its number in the sheet, counted from 1.</summary>
    public long Line { get; }

    /// <summary>The id of the animal or ship, or an empty string if the file names none.</summary>
    public string Id { get; internal set; } = "";

    /// <summary>
    /// The longitude and the latitude as the file gives them, or planar x and y in metres. Null if the row has no
    /// position.
    /// </summary>
    public (double East, double North)? Coordinates { get; internal init; }

    /// <summary>The report, or null if the row cannot be used.</summary>
    public Fix? Fix { get; internal init; }

    /// <summary>Why the row cannot be used, or null if it can.</summary>
    public string? Problem { get; internal init; }

    /// <summary>
    /// Whether the row is a waypoint beside the tracks of a GPX file. A waypoint marks a place, and is not a fix.
    /// </summary>
    public bool IsWaypoint { get; internal init; }

    /// <summary>Its place among the rows, counted from 0.</summary>
    internal int Index { get; }

    /// <summary>The distance between two usable rows.</summary>
    internal double MetresTo(TrackRow other) => Fix!.Value.Position.DistanceTo(other.Fix!.Value.Position);

    /// <summary>Whether two usable rows report the same place at the same time.</summary>
    internal bool IsCopyOf(TrackRow other) =>
        Fix!.Value.Time == other.Fix!.Value.Time && Coordinates == other.Coordinates;
}
