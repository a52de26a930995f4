using System.Xml;
using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// The points of a GPX file as the rows of a table, whose first column names their track or route. The XML is read one
/// node at a time, with the names of the elements that are open. A point becomes a row when a node outside it comes.
/// </summary>
internal sealed class GpxRows
{
    public const string HeightColumn = "ele";
    public const string NameColumn = "name";

    /// <summary>The track of the points that belong to none.</summary>
    private const string Waypoints = "waypoints";

    private const int MaxDepth = 32;

    /// <summary>Tracks and routes are children of the root.</summary>
    private const int TrackDepth = 1;

    /// <summary>The text of a child is two levels below the parent.</summary>
    private const int ChildTextDepth = 2;

    private readonly XmlReader _xml;
    private readonly string _fileName;
    private readonly string[] _openElements = new string[MaxDepth];
    private readonly HashSet<string> _trackNames = [Waypoints];
    private readonly string _namespace;
    private int _trackCount;
    private int _segment;
    private string _track = "";
    private OpenPoint? _point;

    private GpxRows(XmlReader xml, string fileName)
    {
        _xml = xml;
        _fileName = fileName;
        _namespace = xml.NamespaceURI;
    }

    /// <summary>The columns that come from a point's children have the names of those.</summary>
    public static TableHeader Header { get; } =
        new(["track", "time", "latitude", "longitude", HeightColumn, NameColumn], Line: 0, IsCommaSeparated: false);

    public RowBuffer Rows { get; } = new();

    /// <summary>For each row, the number of its segment.</summary>
    public List<int> Segments { get; } = [];

    public static GpxRows Read(InputFile file)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            IgnoreWhitespace = true,
            IgnoreComments = true,
        };
        try
        {
            using var xml = XmlReader.Create(file.OpenText(), settings);
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "gpx")
            {
                throw file.Error($"this is XML, but its root is <{Excerpt.Of(xml.LocalName)}>, not <gpx>.");
            }

            return new GpxRows(xml, file.Name).ReadPoints();
        }
        catch (XmlException e)
        {
            throw file.Error($"line {e.LineNumber}, column {e.LinePosition}: this is not valid XML. {e.Message}");
        }
    }

    /// <summary>
    /// Beside a track, waypoints mark places and are not fixes. In a file with nothing else, they are the track.
    /// </summary>
    public static TrackRow[] SetWaypointsAside(TrackRow[] rows, RowBuffer cells)
    {
        if (Array.TrueForAll(rows, IsWaypoint))
        {
            return rows;
        }

        return Array.ConvertAll(rows, row => IsWaypoint(row) ? SetAside(row) : row);

        bool IsWaypoint(TrackRow row) => cells[row.Index][0] is Waypoints;
    }

    private static TrackRow SetAside(TrackRow waypoint) =>
        new(waypoint.Index, waypoint.Line)
        {
            Id = waypoint.Id,
            Coordinates = waypoint.Coordinates,
            Problem = "a waypoint, which is no part of a track",
        };

    private static bool IsTrack(string element) => element is "trk" or "rte";

    private GpxRows ReadPoints()
    {
        while (_xml.Read())
        {
            if (_point is not null && _xml.Depth <= _point.Depth)
            {
                Rows.AddRow(_point.Cells, _point.Line);
                Segments.Add(_segment);
                _point = null;
            }

            if (_xml.NodeType == XmlNodeType.Element)
            {
                // An extension may use any name, so its elements get none.
                OpenElement(_xml.NamespaceURI == _namespace || _xml.NamespaceURI.Length == 0 ? _xml.LocalName : "");
            }
            else if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                ReadText();
            }
        }

        return this;
    }

    private void OpenElement(string element)
    {
        if (_xml.Depth >= MaxDepth)
        {
            throw new LimitExceededException($"{_fileName}: the XML is nested deeper than the limit of {MaxDepth}.");
        }

        _openElements[_xml.Depth] = element;
        if (_xml.Depth == TrackDepth && IsTrack(element))
        {
            _trackCount++;
            _track = $"track {_trackCount}";
        }
        else if (element == "trkseg")
        {
            _segment++;
        }
        else if (
            _point is null
            && element is "trkpt" or "rtept" or "wpt"
            && !_openElements.AsSpan(1.._xml.Depth).ContainsAny("", "extensions")
        )
        {
            _point = StartPoint(track: element == "wpt" ? Waypoints : _track);
        }
    }

    private OpenPoint StartPoint(string track)
    {
        string latitude = _xml.GetAttribute("lat") ?? "";
        string longitude = _xml.GetAttribute("lon") ?? "";
        string[] cells = [track, "", latitude, longitude, "", ""];
        return new OpenPoint(cells, _xml.Depth, ((IXmlLineInfo)_xml).LineNumber);
    }

    private void ReadText()
    {
        string element = _openElements[_xml.Depth - 1];
        bool isInChildOfPoint = _point is not null && _xml.Depth == _point.Depth + ChildTextDepth;
        bool isInChildOfTrack = _xml.Depth == TrackDepth + ChildTextDepth && IsTrack(_openElements[TrackDepth]);
        if (isInChildOfPoint && element is "time" or HeightColumn or NameColumn)
        {
            // A comment or a CDATA section splits a text into several nodes.
            _point!.Cells[Array.IndexOf(Header.Names, element)] += _xml.Value.Trim();
        }
        else if (isInChildOfTrack && element == "name")
        {
            NameTrack(_xml.Value.Trim());
        }
    }

    /// <summary>A track whose name is taken keeps its number too, so that the two stay apart.</summary>
    private void NameTrack(string name)
    {
        bool isNew = _trackNames.Add(name);
        _track = isNew ? name : $"{name} ({_track})";
    }

    private sealed record OpenPoint(string[] Cells, int Depth, long Line);
}
