using System.Globalization;
using System.Xml;

namespace Precalc.Cli;

/// <summary>A track of the kept fixes for each object, and a waypoint for every other row that has a position. The rest are listed in the metadata.</summary>
internal static class TrackGpx
{
    /// <summary>GPX and GeoJSON allow only −180 to 180. Decimal arithmetic keeps 359.9 from becoming −0.10000000000002.</summary>
    public static double StandardLongitude(double longitude) =>
        longitude >= 180 ? (double)((decimal)longitude - 360) : longitude;

    public static void Write(TrackTable table, List<ObjectTrack> objects, TextWriter output)
    {
        (int heightColumn, int nameColumn) = (Array.IndexOf(table.Header, "ele"), Array.IndexOf(table.Header, "name"));
        using var xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true });
        xml.WriteStartElement("gpx", "http://www.topografix.com/GPX/1/1");
        xml.WriteAttributeString("version", "1.1");
        xml.WriteAttributeString("creator", "precalc");
        if (table.Rows.Any(row => row.Coordinates is null))
        {
            xml.WriteStartElement("metadata");
            WriteText(
                "desc",
                string.Join(
                    '\n',
                    table.Rows.Where(row => row.Coordinates is null).Select(row => $"line {row.Line}: {row.Note}")
                )
            );
            xml.WriteEndElement();
        }

        foreach (TrackRow row in table.Rows.Where(row => !row.Kept && row.Coordinates is not null))
        {
            WritePoint("wpt", row);
        }

        foreach (ObjectTrack track in objects)
        {
            xml.WriteStartElement("trk");
            WriteText("name", track.Id);
            xml.WriteStartElement("trkseg");
            Array.ForEach(Array.FindAll(track.Rows, row => row.Kept), row => WritePoint("trkpt", row));
            xml.WriteEndElement();
            xml.WriteEndElement();
        }

        xml.WriteEndDocument();

        void WritePoint(string element, TrackRow row)
        {
            xml.WriteStartElement(element);
            xml.WriteAttributeString("lat", Decimal(row.Coordinates!.Value.North));
            xml.WriteAttributeString("lon", Decimal(StandardLongitude(row.Coordinates.Value.East)));
            WriteText(
                "ele",
                Cell.TryNumber(table.Cells[row.Index][heightColumn], out double height) ? Decimal(height) : ""
            );
            WriteText(
                "time",
                row.Fix?.Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture) ?? ""
            );
            WriteText(
                "name",
                nameColumn != table.Columns[Role.Id] && table.Cells[row.Index][nameColumn] is [_, ..] name
                        ? name.ToString()
                    : row.Kept ? ""
                    : $"{row.Id} line {row.Line}".Trim()
            );
            WriteText("cmt", row.Note);
            WriteText(
                "desc",
                row.Verdict is { } verdict
                    ? $"support {Decimal(verdict.Support)}, plausibility {Decimal(verdict.Plausibility)}"
                    : ""
            );
            xml.WriteEndElement();
        }

        void WriteText(string element, string text)
        {
            if (text.Length > 0)
            {
                xml.WriteElementString(
                    element,
                    string.Concat(
                        text.EnumerateRunes()
                            .Select(rune =>
                                !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " "
                            )
                    )
                );
            }
        }
    }

    private static string Decimal(double value) => value.ToString("0.###############", CultureInfo.InvariantCulture);
}
