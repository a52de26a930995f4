using System.Text;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Precalc.IO.Workbooks;

internal sealed record WorkbookSheet(string Name, bool IsVisible, OpenXmlPart Part);

/// <summary>What the sheets of an xlsx file have in common: their list, their texts and their formats of numbers.</summary>
/// <remarks>
/// The Open XML SDK finds the parts, and reads the list of sheets and the styles with their compatibility markup. Cells
/// and shared texts can run to millions, so they are streamed from the SDK's parts and no object is made for any of them.
/// </remarks>
internal sealed class WorkbookParts
{
    /// <summary>The SDK loads a part by recursion, and holds all of it. These limits keep that within the stack and the memory.</summary>
    private const int MaxDepth = 64;
    private const int MaxLoadedElements = 2_000_000;

    private const string CompatibilityMarkup = "http://schemas.openxmlformats.org/markup-compatibility/2006";

    private WorkbookParts(Stream package, string fileName)
    {
        var settings = new OpenSettings
        {
            MarkupCompatibilityProcessSettings = new(
                MarkupCompatibilityProcessMode.ProcessLoadedPartsOnly,
                FileFormatVersions.Microsoft365
            ),
        };
        WorkbookPart part = SpreadsheetDocument.Open(package, isEditable: false, settings).WorkbookPart
            ?? throw new InvalidDataException("Nothing in it points to a list of sheets.");
        CheckSize(part, fileName);
        CheckSize(part.WorkbookStylesPart, fileName);

        CountsFrom1904 = IsOn(part.Workbook?.WorkbookProperties?.Date1904);
        AwaitsCalculation = IsOn(part.Workbook?.CalculationProperties?.FullCalculationOnLoad);
        SharedTexts = [.. Elements(part.SharedStringTablePart, "si").Select(ReadText)];
        Styles = ReadStyles(part.WorkbookStylesPart?.Stylesheet);
        foreach (Sheet sheet in part.Workbook?.Sheets?.Elements<Sheet>() ?? [])
        {
            if (part.TryGetPartById(sheet.Id?.Value ?? "", out OpenXmlPart? cells) && cells is WorksheetPart)
            {
                Sheets.Add(
                    new WorkbookSheet(sheet.Name?.Value ?? "", sheet.State?.InnerText is null or "visible", cells)
                );
            }
        }
    }

    public List<WorkbookSheet> Sheets { get; } = [];

    public string[] SharedTexts { get; }

    public NumberStyle[] Styles { get; }

    /// <summary>Whether days count from 1904, as on old Macs.</summary>
    public bool CountsFrom1904 { get; }

    /// <summary>Whether the writer left the calculating to whoever opens the file.</summary>
    public bool AwaitsCalculation { get; }

    public static WorkbookParts Open(Stream package, string fileName)
    {
        try
        {
            return new WorkbookParts(package, fileName);
        }
        catch (Exception e) when (MeansDamage(e))
        {
            return new WorkbookParts(PlainPackage.Of(package), fileName);
        }
    }

    public static bool MeansDamage(Exception e) =>
        e
            is OpenXmlPackageException
                or InvalidMCContentException
                or XmlException
                or InvalidDataException
                or IOException
                or FormatException
                or OverflowException
                or ArgumentException
                or InvalidOperationException
                or NotSupportedException;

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
        return escaped.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(escaped) : escaped;
    }

    /// <summary>
    /// A reader that stands on each element of some names in turn. Of alternate contents it
    /// sees only the fallback. Names are local, so that the strict and the transitional schema read alike.
    /// </summary>
    public static IEnumerable<XmlReader> Elements(OpenXmlPart? part, params string[] names)
    {
        using XmlReader? xml = part is null ? null : ReaderOf(part);
        while (xml?.Read() == true)
        {
            while (xml is { NodeType: XmlNodeType.Element, LocalName: "Choice", NamespaceURI: CompatibilityMarkup })
            {
                xml.Skip();
            }

            if (xml.NodeType == XmlNodeType.Element && names.Contains(xml.LocalName))
            {
                yield return xml;
            }
        }
    }

    private static XmlReader ReaderOf(OpenXmlPart part) =>
        XmlReader.Create(part.GetStream(FileMode.Open, FileAccess.Read), new XmlReaderSettings { CloseInput = true });

    private static bool IsOn(BooleanValue? setting) => setting?.InnerText is "1" or "true";

    private static void CheckSize(OpenXmlPart? part, string fileName)
    {
        using XmlReader? xml = part is null ? null : ReaderOf(part);
        for (int count = 0; xml?.Read() == true; count += xml.NodeType == XmlNodeType.Element ? 1 : 0)
        {
            if (xml.Depth > MaxDepth || count > MaxLoadedElements)
            {
                throw new LimitExceededException(
                    $"{fileName}: {part!.Uri} is past the limit of {MaxLoadedElements} elements or {MaxDepth} levels. Save it as CSV."
                );
            }
        }
    }

    private static NumberStyle[] ReadStyles(Stylesheet? styles)
    {
        Dictionary<uint, string?> codes = [];
        foreach (NumberingFormat format in styles?.NumberingFormats?.Elements<NumberingFormat>() ?? [])
        {
            codes[format.NumberFormatId?.Value ?? 0] = format.FormatCode?.Value ?? "";
        }

        IEnumerable<uint> formats = styles
            ?.CellFormats?.Elements<CellFormat>()
            .Select(cell => cell.NumberFormatId?.Value ?? 0)
            ?? [];
        return [.. formats.Select(format => SheetNumbers.StyleOf(format, codes.GetValueOrDefault(format)))];
    }
}
