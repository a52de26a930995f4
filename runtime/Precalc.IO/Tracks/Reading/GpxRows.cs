using Precalc.IO.Gpx;
using Precalc.IO.Tables;

namespace Precalc.IO.Tracks.Reading;

/// <summary>The points of a GPX file as the rows of a table, whose first column names their track or route.</summary>
internal sealed class GpxRows
{
    /// <summary>The track of the points that belong to none.</summary>
    private const string Waypoints = "waypoints";

    private readonly HashSet<string> _takenNames = [Waypoints];
    private readonly Dictionary<int, string> _trackNames = [];
    private readonly HashSet<int> _rowsWithoutFix = [];
    private readonly HashSet<int> _rowsOfPlaces = [];

    public GpxRows(GpxDocument document, CancellationToken cancellation)
    {
        foreach (GpxPart part in document.Parts())
        {
            cancellation.ThrowIfCancellationRequested();
            if (part.Row is int row)
            {
                AddPoint(part, row);
            }
            else if (part is { Kind: "name", Container.Name.LocalName: "trk" or "rte" })
            {
                NameOf(part.Track, part.Element.Value.Trim());
            }
        }
    }

    public static TableHeader Header { get; } =
        new(["track", "time", "latitude", "longitude", "ele", "name"], Line: 0, IsCommaSeparated: false);

    public RowBuffer Cells { get; } = new();

    /// <summary>
    /// Beside a track, waypoints and the points of a planned route mark places, and are not fixes. In a file with nothing else,
    /// they are the track.
    /// </summary>
    public TrackRow[] SetAside(TrackRow[] rows, bool readsMarks)
    {
        bool hasTrack = !Array.TrueForAll(rows, IsWaypoint);
        return Array.ConvertAll(rows, row =>
        {
            if (hasTrack && IsWaypoint(row))
            {
                return new TrackRow(row.Index, row.Line)
                {
                    Id = row.Id,
                    Coordinates = row.Coordinates,
                    IsWaypoint = true,
                    Problem = "a waypoint, which is no part of a track",
                };
            }

            return readsMarks && _rowsWithoutFix.Contains(row.Index)
                ? new TrackRow(row.Index, row.Line)
                {
                    Id = row.Id,
                    Coordinates = row.Coordinates,
                    Problem = StatusReader.DescribeNoFix("fix", "none"),
                }
                : row;
        });

        bool IsWaypoint(TrackRow row) => _rowsOfPlaces.Contains(row.Index);
    }

    private void AddPoint(GpxPart point, int row)
    {
        string track = point.Kind == "wpt" ? Waypoints : NameOf(point.Track, ownName: "");
        Cells.AddRow([track, Text("time"), Attribute("lat"), Attribute("lon"), Text("ele"), Text("name")], point.Line);
        if (point.Kind == "wpt" || (point.Kind == "rtept" && Text("time").Length == 0))
        {
            _rowsOfPlaces.Add(row);
        }

        if (Text("fix") == "none")
        {
            _rowsWithoutFix.Add(row);
        }

        string Text(string kind) => point.Child(kind)?.Value.Trim() ?? "";

        string Attribute(string name) => point.Element.Attribute(name)?.Value ?? "";
    }

    /// <summary>A track is named once. If its name is taken it keeps its number too, so that the two stay apart.</summary>
    private string NameOf(int track, string ownName)
    {
        if (!_trackNames.TryGetValue(track, out string? name))
        {
            name = ownName.Length > 0 ? ownName : $"track {track}";
            while (!_takenNames.Add(TrackIds.KeyOf(name)))
            {
                name += ownName.Length > 0 ? $" (track {track})" : " (unnamed)";
            }

            _trackNames[track] = name;
        }

        return name;
    }
}
