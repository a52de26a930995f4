using System.Globalization;
using System.Text;
using System.Xml;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Judging;
using Precalc.IO.Tracks.Reading;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Writing;

/// <summary>
/// A track of the kept fixes for each animal or ship, and a waypoint for every other row that has a position. The rest
/// are listed in the metadata. Elements come in the order that the schema of GPX 1.1 demands.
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
        _heightColumn = Array.IndexOf(source.Header.Names, GpxRows.HeightColumn);
        _nameColumn = Array.IndexOf(source.Header.Names, GpxRows.NameColumn);
    }

    public static void Write(JudgedTable table, TextWriter output)
    {
        using var xml = XmlWriter.Create(output, new XmlWriterSettings { Indent = true });
        new TrackGpx(table.Source, xml).WriteDocument(table);
    }

    /// <summary>GPX allows no exponent.</summary>
    private static string Decimal(double value) => value.ToString("0.###############", CultureInfo.InvariantCulture);

    private static string TimeOf(TrackRow row) =>
        row.Fix?.Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture) ?? "";

    private static string IntervalOf(JudgedRow row)
    {
        if (row.Verdict is not FixVerdict verdict)
        {
            return "";
        }

        return $"support {Decimal(verdict.Support)}, plausibility {Decimal(verdict.Plausibility)}";
    }

    /// <summary>XML cannot hold most control characters, not even escaped.</summary>
    private static string LetterOrSpace(Rune letter) =>
        !letter.IsBmp || XmlConvert.IsXmlChar((char)letter.Value) ? letter.ToString() : " ";

    private void WriteDocument(JudgedTable table)
    {
        _xml.WriteStartElement("gpx", "http://www.topografix.com/GPX/1/1");
        _xml.WriteAttributeString("version", "1.1");
        _xml.WriteAttributeString("creator", "precalc");

        WriteMetadata(Array.FindAll(table.Rows, row => row.Source.Coordinates is null));
        foreach (JudgedRow row in table.Rows.Where(row => !row.Kept && row.Source.Coordinates is not null))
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
        WriteUnlessEmpty("name", track.ObjectNumber is int number ? $"{track.Id} object {number}".Trim() : track.Id);
        _xml.WriteStartElement("trkseg");
        int? previous = null;
        foreach (JudgedRow row in track.Rows.Where(row => row.Kept))
        {
            int segment = _source.Segments.ElementAtOrDefault(row.Source.Index);
            if (previous is not null && segment != previous)
            {
                _xml.WriteEndElement();
                _xml.WriteStartElement("trkseg");
            }

            previous = segment;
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

        return row.Kept ? "" : $"{row.Source.Id} line {row.Source.Line}".Trim();
    }

    private void WriteUnlessEmpty(string element, string text)
    {
        if (text.Length > 0)
        {
            _xml.WriteElementString(element, string.Concat(text.EnumerateRunes().Select(LetterOrSpace)));
        }
    }
}
