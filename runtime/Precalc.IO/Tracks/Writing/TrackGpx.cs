using System.Globalization;
using System.Xml;
using Precalc.IO.Gpx;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Judging;
using Precalc.IO.Tracks.Reading;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Writing;

/// <summary>
/// A track of the kept fixes for each animal or ship, and a waypoint for every other row that has a position. The rest
/// are listed in the metadata. Elements come in the order that the schema of GPX 1.1 demands. If the source is
/// GPX itself, <see cref="GpxCopy"/> writes it.
/// </summary>
internal sealed class TrackGpx
{
    private readonly TrackTable _source;
    private readonly XmlWriter _xml;
    private readonly int _heightColumn;
    private readonly int _nameColumn;

    private TrackGpx(TrackTable source, XmlWriter xml)
    {
        _source = source;
        _xml = xml;
        _heightColumn = Array.IndexOf(source.Header.Names, "ele");
        _nameColumn = Array.IndexOf(source.Header.Names, "name");
    }

    public static void Write(JudgedTable table, TextWriter output)
    {
        using var xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true });
        if (table.Source.Gpx is GpxDocument document)
        {
            new GpxCopy(document, table, xml).Write();
        }
        else
        {
            new TrackGpx(table.Source, xml).WriteDocument(table);
        }
    }

    public static string IntervalOf(JudgedRow row) =>
        row.Verdict is FixVerdict verdict
            ? $"support {Decimal(verdict.Support)}, plausibility {Decimal(verdict.Plausibility)}"
            : "";

    /// <summary>Whether a text is one that <see cref="IntervalOf"/> gave.</summary>
    public static bool IsInterval(string text) => text.Split(' ') is ["support", _, "plausibility", _];

    /// <summary>The name by which the row of a dropped point can be found.</summary>
    public static string NameOfDropped(TrackRow row) => $"{row.Id} line {row.Line}".Trim();

    public static string NameOf(string id, int? objectNumber) =>
        objectNumber is null ? id : $"{id} object {objectNumber}".Trim();

    /// <summary>GPX allows no exponent.</summary>
    private static string Decimal(double value) => value.ToString("0.###############", CultureInfo.InvariantCulture);

    private static string TimeOf(TrackRow row) =>
        row.Fix?.Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture) ?? "";

    /// <summary>XML cannot hold most control characters, not even escaped.</summary>
    public static string AsXmlText(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter => !letter.IsBmp || XmlConvert.IsXmlChar((char)letter.Value) ? letter.ToString() : " ")
        );

    private void WriteDocument(JudgedTable table)
    {
        _xml.WriteStartElement("gpx", "http://www.topografix.com/GPX/1/1");
        _xml.WriteAttributeString("version", "1.1");
        _xml.WriteAttributeString("creator", "precalc");

        WriteMetadata([.. table.RowsToWrite.Where(row => row.Source.Coordinates is null)]);
        foreach (JudgedRow row in table.RowsToWrite.Where(row => !row.Kept && row.Source.Coordinates is not null))
        {
            WritePoint("wpt", row);
        }

        foreach (JudgedTrack track in table.Tracks)
        {
            WriteTrack(track);
        }

        _xml.WriteEndDocument();
    }

    private void WriteMetadata(JudgedRow[] rowsWithoutPosition)
    {
        if (rowsWithoutPosition.Length == 0)
        {
            return;
        }

        IEnumerable<string> notes = rowsWithoutPosition.Select(row => $"line {row.Source.Line}: {row.Note}");
        _xml.WriteStartElement("metadata");
        WriteUnlessEmpty("desc", string.Join('\n', notes));
        _xml.WriteEndElement();
    }

    private void WriteTrack(JudgedTrack track)
    {
        _xml.WriteStartElement("trk");
        WriteUnlessEmpty("name", NameOf(track.Id, track.ObjectNumber));
        _xml.WriteStartElement("trkseg");
        foreach (JudgedRow row in track.Rows.Where(row => row.Kept))
        {
            WritePoint("trkpt", row);
        }

        _xml.WriteEndElement();
        _xml.WriteEndElement();
    }

    private void WritePoint(string element, JudgedRow row)
    {
        (double longitude, double latitude) = row.Source.Coordinates!.Value;
        _xml.WriteStartElement(element);
        _xml.WriteAttributeString("lat", Decimal(latitude));
        _xml.WriteAttributeString("lon", Decimal(Longitudes.Standard(longitude)));
        WriteUnlessEmpty("ele", HeightOf(row.Source));
        WriteUnlessEmpty("time", TimeOf(row.Source));
        WriteUnlessEmpty("name", NameOf(row));
        WriteUnlessEmpty("cmt", row.Note);
        WriteUnlessEmpty("desc", IntervalOf(row));
        _xml.WriteEndElement();
    }

    private string HeightOf(TrackRow row) =>
        NumberText.TryRead(_source.CellsOf(row)[_heightColumn], out double height) ? Decimal(height) : "";

    /// <summary>A point keeps its own name. A waypoint without one is named so that its row can be found.</summary>
    private string NameOf(JudgedRow row)
    {
        ReadOnlySpan<char> name = _source.CellsOf(row.Source)[_nameColumn];
        bool namesTheTrack = _nameColumn == _source.Id?.Index;
        if (!name.IsEmpty && !namesTheTrack)
        {
            return name.ToString();
        }

        return row.Kept ? "" : NameOfDropped(row.Source);
    }

    private void WriteUnlessEmpty(string element, string text)
    {
        if (text.Length > 0)
        {
            _xml.WriteElementString(element, AsXmlText(text));
        }
    }
}
