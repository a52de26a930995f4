using System.Xml;
using System.Xml.Linq;
using Precalc.IO.Gpx;
using Precalc.IO.Tracks.Judging;

namespace Precalc.IO.Tracks.Writing;

/// <summary>Copies a GPX file with all that it has, but moves the points that are not kept out of their tracks.</summary>
/// <remarks>
/// The schema puts waypoints before tracks. So one walk through the file copies its head, and makes waypoints of the points
/// that are not kept. A further walk copies the tracks, once for each number of an object.
/// </remarks>
internal sealed class GpxCopy(GpxDocument document, JudgedTable table, XmlWriter xml)
{
    /// <summary>The first children of a point, in the order of the schema.</summary>
    private static readonly string[] ChildOrder =
    [
        "ele",
        "time",
        "course",
        "speed",
        "magvar",
        "geoidheight",
        "name",
        "cmt",
        "desc",
    ];

    /// <summary>The containers below the root that are open in the output, the innermost on top.</summary>
    private readonly Stack<XElement> _open = [];

    /// <summary>The id of each track of the file, for each object that has a kept point in it.</summary>
    private readonly Dictionary<(int Track, int? Object), string> _ids = [];

    public void Write()
    {
        XElement root = document.Parts().First().Container.AncestorsAndSelf().Last();
        WriteStartTag(root);
        List<XElement> tail = WriteHead();
        HashSet<int> withKeptPoints = [.. _ids.Keys.Select(key => key.Track)];
        foreach (int? number in table.Tracks.Select(track => track.ObjectNumber).Distinct().Order())
        {
            WriteTracks(number, withKeptPoints, root.Name.Namespace);
        }

        tail.ForEach(element => element.WriteTo(xml));
        xml.WriteEndDocument();
    }

    /// <summary>A point keeps its own texts. Only a point that is not kept has the note added to its comment.</summary>
    private static XElement Annotated(GpxPart point, JudgedRow row, string kind)
    {
        point.Element.Name = point.Element.Name.Namespace + kind;
        if (!row.Kept)
        {
            point.Child("cmt")?.Add($"; {row.Note}");
            AddUnlessPresent(point, "name", TrackGpx.NameOfDropped(row.Source));
        }

        // The file may be the output of an earlier run.
        if (point.Child("desc") is XElement description && TrackGpx.IsInterval(description.Value))
        {
            description.Remove();
        }

        AddUnlessPresent(point, "cmt", row.Note);
        AddUnlessPresent(point, "desc", TrackGpx.IntervalOf(row));
        return point.Element;
    }

    private static void AddUnlessPresent(GpxPart point, string kind, string text)
    {
        if (text.Length == 0 || point.Child(kind) is not null)
        {
            return;
        }

        var child = new XElement(point.Element.Name.Namespace + kind, TrackGpx.AsXmlText(text));
        XElement? before = ChildOrder
            .TakeWhile(earlier => earlier != kind)
            .Select(point.Child)
            .LastOrDefault(found => found is not null);
        Action<object> add = before is null ? point.Element.AddFirst : before.AddAfterSelf;
        add(child);
    }

    /// <summary>Writes all that stands before the tracks, and returns what stands after them.</summary>
    private List<XElement> WriteHead()
    {
        List<XElement> tail = [];
        List<XNode> notKept = [];
        foreach (GpxPart part in document.Parts())
        {
            if (FixOf(part) is JudgedRow row)
            {
                if (row.Kept)
                {
                    _ids.TryAdd((part.Track, row.ObjectNumber), row.Source.Id);
                }
                else if (!table.IsKeptOnly)
                {
                    // A waypoint must have a position.
                    bool hasPosition = row.Source.Coordinates is not null;
                    notKept.Add(
                        hasPosition
                            ? Annotated(part, row, "wpt")
                            : new XComment(TrackGpx.AsXmlText($"line {part.Line}: {row.Note}"))
                    );
                }
            }
            else if (part.Track == 0)
            {
                Action<XElement> place = part.Kind is "extensions" or "" ? tail.Add : element => element.WriteTo(xml);
                place(part.Element);
            }
        }

        notKept.ForEach(node => node.WriteTo(xml));
        return tail;
    }

    private void WriteTracks(int? number, HashSet<int> withKeptPoints, XNamespace gpx)
    {
        // Fixes that are in no track get one.
        var ownSegment = new XElement(gpx + "trkseg");
        _ = new XElement(gpx + "gpx", new XElement(gpx + "trk", ownSegment));
        foreach (GpxPart part in document.Parts())
        {
            string? id = _ids.GetValueOrDefault((part.Track, number));
            string? newName =
                id is not null && (number is not null || part.Track == 0) ? TrackGpx.NameOf(id, number) : null;
            if (FixOf(part) is JudgedRow row)
            {
                if (row.Kept && row.ObjectNumber == number)
                {
                    Enter(part.Track == 0 ? ownSegment : part.Container, newName);
                    Annotated(part, row, part.Track == 0 ? "trkpt" : part.Element.Name.LocalName).WriteTo(xml);
                }
            }
            else if (part.Track != 0 && IsCopied(part, hasNewName: newName is not null))
            {
                Enter(part.Container, newName);
                part.Element.WriteTo(xml);
            }
        }

        Enter(ownSegment.Parent!.Parent!, newName: null);

        // A track that belongs to no object, such as a planned route, goes with the first.
        bool IsCopied(GpxPart part, bool hasNewName) =>
            hasNewName ? part.Kind != "name" : number is null || (number == 1 && !withKeptPoints.Contains(part.Track));
    }

    /// <summary>Null unless the part is a point other than a waypoint beside the tracks.</summary>
    private JudgedRow? FixOf(GpxPart part) =>
        part.Row is int row && !table.Rows[row].Source.IsWaypoint ? table.Rows[row] : null;

    /// <summary>Closes and opens containers until the output is within a given one. A track that is opened may get a new name.</summary>
    private void Enter(XElement container, string? newName)
    {
        XElement[] path = [.. container.AncestorsAndSelf().Reverse().Skip(1)];
        while (_open.Count > 0 && !path.Contains(_open.Peek()))
        {
            _open.Pop();
            xml.WriteEndElement();
        }

        foreach (XElement next in path[_open.Count..])
        {
            WriteStartTag(next);
            _open.Push(next);
            if (_open.Count == 1 && newName is not null)
            {
                new XElement(next.Name.Namespace + "name", newName).WriteTo(xml);
            }
        }
    }

    private void WriteStartTag(XElement container)
    {
        xml.WriteStartElement(
            container.GetPrefixOfNamespace(container.Name.Namespace),
            container.Name.LocalName,
            container.Name.NamespaceName
        );
        foreach (XAttribute attribute in container.Attributes())
        {
            XName name = attribute.Name;
            xml.WriteAttributeString(
                container.GetPrefixOfNamespace(name.Namespace),
                name.LocalName,
                name == "xmlns" ? null : name.NamespaceName,
                attribute.Value
            );
        }
    }
}
