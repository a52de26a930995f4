using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Precalc.IO.Workbooks;

/// <summary>What the sheets of an xlsx file have in common: their list, their texts and their formats of numbers.</summary>
/// <remarks>Elements are known by their local names, so that the strict and the transitional schema read alike.</remarks>
internal sealed class WorkbookParts
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        CloseInput = true,
    };

    private readonly ZipArchive _archive;
    private readonly Dictionary<string, (string Kind, string Path)> _relations = [];

    public WorkbookParts(ZipArchive archive)
    {
        _archive = archive;
        foreach (XmlReader relation in Elements("xl/_rels/workbook.xml.rels", "Relationship"))
        {
            string target = relation["Target"] ?? "";
            string path = target.StartsWith('/') ? target[1..] : $"xl/{target}";
            _relations[relation["Id"] ?? ""] = (Path.GetFileName(relation["Type"] ?? ""), path);
        }

        ReadWorkbook();
        SharedTexts = [.. Elements(PathOf("sharedStrings"), "si").Select(ReadText)];
        Styles = ReadStyles();
    }

    public List<(string Name, string Path, bool IsVisible)> Sheets { get; } = [];

    public string[] SharedTexts { get; }

    public NumberStyle[] Styles { get; }

    /// <summary>Whether days count from 1904, as on old Macs.</summary>
    public bool CountsFrom1904 { get; private set; }

    /// <summary>Whether the writer left the calculating to whoever opens the file.</summary>
    public bool AwaitsCalculation { get; private set; }

    /// <summary>The text of the element that a reader is on, which may come in runs. Its pronunciation is left out.</summary>
    public static string ReadText(XmlReader xml)
    {
        var text = new StringBuilder();
        int depth = xml.Depth;
        string child = "";
        string innermost = xml.LocalName;
        for (bool isOpen = !xml.IsEmptyElement; isOpen && xml.Read(); isOpen = xml.Depth > depth)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                innermost = xml.IsStartElement() && !xml.IsEmptyElement ? xml.LocalName : "";
                child = xml.Depth == depth + 1 ? innermost : child;
            }
            else if (xml.NodeType != XmlNodeType.Comment && innermost is "t" or "v" && child != "rPh")
            {
                text.Append(xml.Value);
            }
        }

        // Characters that XML cannot hold are written as in _x000D_.
        string escaped = text.ToString();
        return escaped.Contains("_x00", StringComparison.Ordinal) ? XmlConvert.DecodeName(escaped) : escaped;
    }

    /// <summary>A reader that stands on each element of some names in turn. A null path has none.</summary>
    public IEnumerable<XmlReader> Elements(string? path, params string[] names)
    {
        if (path is null)
        {
            yield break;
        }

        ZipArchiveEntry part = _archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        ) ?? throw new InvalidDataException($"It has no {path}.");
        using var xml = XmlReader.Create(part.Open(), Settings);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && names.Contains(xml.LocalName))
            {
                yield return xml;
            }
        }
    }

    private static string RelationOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return "";
    }

    private string? PathOf(string kind) => _relations.Values.FirstOrDefault(relation => relation.Kind == kind).Path;

    private void ReadWorkbook()
    {
        foreach (XmlReader element in Elements("xl/workbook.xml", "sheet", "workbookPr", "calcPr"))
        {
            CountsFrom1904 |= element["date1904"] is "1" or "true";
            AwaitsCalculation |= element["fullCalcOnLoad"] is "1" or "true";
            if (element.LocalName != "sheet")
            {
                continue;
            }

            string name = element["name"] ?? "";
            bool isVisible = element["state"] is null or "visible";
            if (_relations.GetValueOrDefault(RelationOf(element)) is ("worksheet", string path))
            {
                Sheets.Add((name, path, isVisible));
            }
        }
    }

    private NumberStyle[] ReadStyles()
    {
        Dictionary<int, string> codes = [];
        List<int> formats = [];
        string list = "";
        foreach (
            XmlReader element in Elements(
                PathOf("styles"),
                "numFmts",
                "cellStyleXfs",
                "cellXfs",
                "dxfs",
                "numFmt",
                "xf"
            )
        )
        {
            int format = int.Parse(element["numFmtId"] ?? "0", CultureInfo.InvariantCulture);
            list = element.Depth == 1 ? element.LocalName : list;
            if ((list, element.LocalName) is ("numFmts", "numFmt"))
            {
                codes[format] = element["formatCode"] ?? "";
            }
            else if ((list, element.LocalName) is ("cellXfs", "xf"))
            {
                formats.Add(format);
            }
        }

        return [.. formats.Select(format => SheetNumbers.StyleOf(format, codes.GetValueOrDefault(format)))];
    }
}
