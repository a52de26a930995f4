using System.Xml;

namespace Precalc.Cli;

/// <summary>The points of a GPX file as the rows of a table. Each track or route is an object.</summary>
internal static class GpxRows
{
    public const string Waypoints = "waypoints";

    private const int MaxDepth = 32;

    public static string[] Header => ["track", "time", "latitude", "longitude", "ele", "name"];

    public static void ReadInto(RowBuffer rows, InputFile file)
    {
        try
        {
            // Decoded like every other file, since editors often save another encoding than the declared one.
            using var xml = XmlReader.Create(
                file.OpenText(),
                new XmlReaderSettings
                {
                    DtdProcessing = DtdProcessing.Ignore,
                    IgnoreWhitespace = true,
                    IgnoreComments = true,
                }
            );
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "gpx")
            {
                throw file.Error($"this is XML, but its root is <{Cell.Shortened(xml.LocalName)}>, not <gpx>.");
            }

            ReadPoints(xml, rows, file);
        }
        catch (XmlException e)
        {
            throw file.Error($"line {e.LineNumber}, column {e.LinePosition}: this is not valid XML. {e.Message}");
        }
    }

    private static void ReadPoints(XmlReader xml, RowBuffer rows, InputFile file)
    {
        HashSet<string> trackNames = [Waypoints];
        string[] open = new string[MaxDepth + 1];
        (string track, int tracks, string[]? point, int pointDepth, long line) = ("", 0, null, 0, 0);
        while (xml.Read())
        {
            if (point is not null && xml.Depth <= pointDepth)
            {
                Array.ForEach(point, cell => rows.AddCell(cell));
                rows.EndRow(line);
                point = null;
            }

            if (xml.NodeType == XmlNodeType.Element)
            {
                open[
                    xml.Depth < MaxDepth
                        ? xml.Depth
                        : throw new LimitExceededException(
                            $"{file.Name}: the XML is nested deeper than the limit of {MaxDepth}."
                        )
                ] = xml.LocalName;
                track = xml is { Depth: 1, LocalName: "trk" or "rte" } ? $"track {++tracks}" : track;
                if (point is null && xml.LocalName is "trkpt" or "rtept" or "wpt")
                {
                    point =
                    [
                        xml.LocalName == "wpt" ? Waypoints : track,
                        "",
                        xml.GetAttribute("lat") ?? "",
                        xml.GetAttribute("lon") ?? "",
                        "",
                        "",
                    ];
                    (pointDepth, line) = (xml.Depth, ((IXmlLineInfo)xml).LineNumber);
                }
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                if (
                    point is not null
                    && xml.Depth == pointDepth + 2
                    && open[xml.Depth - 1] is "time" or "ele" or "name"
                )
                {
                    point[Array.IndexOf(Header, open[xml.Depth - 1])] += xml.Value.Trim();
                }
                else if (xml.Depth == 3 && open[1] is "trk" or "rte" && open[2] == "name")
                {
                    track = trackNames.Add(xml.Value.Trim()) ? xml.Value.Trim() : $"{xml.Value.Trim()} ({track})";
                }
            }
        }
    }
}
