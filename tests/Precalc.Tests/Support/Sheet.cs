using ClosedXML.Excel;

namespace Precalc.Tests;

internal static class Sheet
{
    /// <summary>An xlsx file with these rows from cell B2 on, after a sheet of notes.</summary>
    public static byte[] Of(params XLCellValue[][] rows)
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Notes").Cell(1, 1).Value = "Read me first";
        IXLWorksheet sheet = workbook.AddWorksheet("Data");
        foreach ((int row, XLCellValue[] cells) in rows.Index())
        {
            foreach ((int column, XLCellValue cell) in cells.Index())
            {
                IXLCell target = sheet.Cell(row + 2, column + 2);
                _ =
                    cell.IsText && cell.GetText() is ['=', .. var formula]
                        ? target.SetFormulaA1(formula)
                        : target.SetValue(cell);
            }
        }

        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }
}
