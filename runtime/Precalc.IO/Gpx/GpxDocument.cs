using System.Runtime.InteropServices;
using System.Xml;
using System.Xml.Linq;
using Precalc.IO.Files;
using Precalc.IO.Text;

namespace Precalc.IO.Gpx;

/// <summary>An element of a GPX file that holds no points: a point itself, a name, or a block of extensions.</summary>
/// <param name="Element">The element, with all that is in it.</param>
/// <param name="Container">The root, track, route or segment that it is in. A container has only its attributes and its parent.</param>
/// <param name="Track">The number of its track or route, from 1, or 0 if it is in none.</param>
/// <param name="Row">For a point, its place among all points, from 0.</param>
/// <param name="Line">Where it starts.</param>
internal sealed record GpxPart(XElement Element, XElement Container, int Track, int? Row, long Line)
{
    /// <summary>Its name in GPX, or an empty text for an extension.</summary>
    public string Kind => GpxDocument.KindOf(Element.Name, Container);

    public XElement? Child(string kind) =>
        Element.Elements().FirstOrDefault(child => GpxDocument.KindOf(child.Name, Container) == kind);
}

/// <summary>The text of a GPX file, which is walked part by part: once to read its points, and again to copy it.</summary>
internal sealed class GpxDocument(InputFile file)
{
    private const int MaxDepth = 32;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        IgnoreWhitespace = true,
        IgnoreComments = true,
    };

    private readonly string _name = file.Name;
    private readonly ArraySegment<byte> _text = MemoryMarshal.TryGetArray(file.ReadAllAsUtf8(), out var bytes)
        ? bytes
        : [];

    public static string KindOf(XName name, XElement container) =>
        name.Namespace == container.Name.Namespace || name.Namespace == XNamespace.None ? name.LocalName : "";

    /// <exception cref="XmlException">The text is not XML.</exception>
    public IEnumerable<GpxPart> Parts()
    {
        using var xml = XmlReader.Create(
            new StreamReader(new MemoryStream(_text.Array!, _text.Offset, _text.Count)),
            Settings
        );
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "gpx")
        {
            throw new InvalidInputException([
                new InputProblem($"this is XML, but its root is <{Excerpt.Of(xml.LocalName)}>, not <gpx>.")
                {
                    Place = new(_name),
                },
            ]);
        }

        List<XElement> containers = [ReadStartTag(xml)];
        int tracks = 0;
        int rows = 0;
        while (!xml.EOF)
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                xml.Read();
                continue;
            }

            CheckDepth(xml.Depth);
            containers.RemoveRange(xml.Depth, containers.Count - xml.Depth);
            string kind = KindOf(XName.Get(xml.LocalName, xml.NamespaceURI), containers[0]);
            if (kind is "trk" or "rte" or "trkseg")
            {
                tracks += xml.Depth == 1 ? 1 : 0;
                containers.Add(ReadStartTag(xml));
                containers[^2].Add(containers[^1]);
                continue;
            }

            int line = ((IXmlLineInfo)xml).LineNumber;
            XElement element = ReadElement(xml);
            int? row = kind is "trkpt" or "rtept" or "wpt" ? rows++ : null;
            yield return new GpxPart(element, containers[^1], containers.Count > 1 ? tracks : 0, row, line);
        }
    }

    private static XElement ReadStartTag(XmlReader xml)
    {
        var element = new XElement(XName.Get(xml.LocalName, xml.NamespaceURI));
        while (xml.MoveToNextAttribute())
        {
            element.SetAttributeValue(
                XName.Get(xml.LocalName, xml.Prefix.Length == 0 ? "" : xml.NamespaceURI),
                xml.Value
            );
        }

        xml.Read();
        return element;
    }

    /// <summary>As XNode.ReadFrom, which has no limit on the depth.</summary>
    private XElement ReadElement(XmlReader xml)
    {
        CheckDepth(xml.Depth);
        bool isEmpty = xml.IsEmptyElement;
        XElement element = ReadStartTag(xml);
        if (isEmpty)
        {
            return element;
        }

        while (xml.NodeType != XmlNodeType.EndElement)
        {
            element.Add(xml.NodeType == XmlNodeType.Element ? ReadElement(xml) : XNode.ReadFrom(xml));
        }

        xml.Read();
        return element;
    }

    private void CheckDepth(int depth)
    {
        if (depth >= MaxDepth)
        {
            throw new LimitExceededException($"{_name}: the XML is nested deeper than the limit of {MaxDepth}.");
        }
    }
}
