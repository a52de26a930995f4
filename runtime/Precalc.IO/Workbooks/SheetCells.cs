using System.Globalization;
using System.Xml;

namespace Precalc.IO.Workbooks;

/// <summary>A cell that is not blank. Rows count from 1, and columns from 0.</summary>
internal readonly record struct FilledCell(int Row, int Column, string Text);

/// <summary>A rectangle of merged cells, such as D2:E2. Rows count from 1, and columns from 0.</summary>
internal sealed record MergedCells(string Name, int FirstRow, int FirstColumn, int LastRow, int LastColumn);

/// <summary>
/// The filled cells of a sheet, in their order. An error such as #REF!, and a formula that was never calculated, are text,
/// since an empty cell would mean no doubt.
/// </summary>
internal static class SheetCells
{
    private const string Uncalculated = "#formula not calculated";
    private const int Letters = 26;

    /// <summary>Streams the cells, and adds the merged ones, which a sheet lists last, to a list.</summary>
    public static IEnumerable<FilledCell> Of(WorkbookParts workbook, WorkbookSheet sheet, List<MergedCells> merged)
    {
        // A row or a cell that gives no place follows the one before.
        int row = 0;
        int column = -1;
        foreach (XmlReader element in WorkbookParts.Elements(sheet.Part, "row", "c", "mergeCell"))
        {
            if (element.LocalName == "mergeCell")
            {
                if (element["ref"] is string name && name.Split(':') is [var first, var last])
                {
                    merged.Add(new MergedCells(name, RowOf(first), ColumnOf(first), RowOf(last), ColumnOf(last)));
                }

                continue;
            }

            string? place = element["r"];
            if (element.LocalName == "row")
            {
                row = place is null ? row + 1 : int.Parse(place, CultureInfo.InvariantCulture);
                column = -1;
                continue;
            }

            column = place is null ? column + 1 : ColumnOf(place);
            string text = element.IsEmptyElement ? "" : ReadCell(element, workbook);
            if (!string.IsNullOrWhiteSpace(text))
            {
                yield return new FilledCell(row, column, text);
            }
        }
    }

    private static int RowOf(string place) =>
        int.TryParse(string.Concat(place.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out int row)
            ? row
            : 0;

    private static int ColumnOf(string place) =>
        place
            .TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (number, letter) => checked((number * Letters) + char.ToUpperInvariant(letter) - 'A' + 1))
        - 1;

    private static string ReadCell(XmlReader xml, WorkbookParts workbook)
    {
        string type = xml["t"] ?? "n";
        int style = int.Parse(xml["s"] ?? "0", CultureInfo.InvariantCulture);
        bool hasFormula = false;
        string? value = null;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth; )
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                hasFormula |= xml.LocalName == "f";
                value = xml.LocalName is "v" or "is" ? WorkbookParts.ReadText(xml) : value;
            }
        }

        // Only a formula of text can give an empty value. Some writers put 0 in place of every value.
        bool lacksValue =
            value is null || (value is "" && type != "str") || (value is "0" && workbook.AwaitsCalculation);
        if (hasFormula && lacksValue)
        {
            return Uncalculated;
        }

        return type switch
        {
            _ when string.IsNullOrEmpty(value) => "",
            "s" => SharedText(workbook, int.Parse(value, CultureInfo.InvariantCulture)),
            "b" => value is "0" or "false" ? "false" : "true",
            "n" => SheetNumbers.TextOf(value, workbook.Styles.ElementAtOrDefault(style), workbook.CountsFrom1904),
            _ => value,
        };
    }

    private static string SharedText(WorkbookParts workbook, int index) =>
        workbook.SharedTexts.ElementAtOrDefault(index) ?? throw new InvalidDataException($"It has no text {index}.");
}
