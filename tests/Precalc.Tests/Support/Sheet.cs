using ClosedXML.Excel;

namespace Precalc.Tests.Support;

internal static class Sheet
{
    /// <summary>
    /// An xlsx file with these rows from cell B2 on, after a sheet of notes. A text that starts with = is a formula.
    /// </summary>
    public static byte[] Of(params XLCellValue[][] rows)
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Notes").Cell(1, 1).Value = "Read me first";
        IXLWorksheet sheet = workbook.AddWorksheet("Data");
        foreach ((int row, XLCellValue[] values) in rows.Index())
        {
            foreach ((int column, XLCellValue value) in values.Index())
            {
                Fill(sheet.Cell(row + 2, column + 2), value);
            }
        }

        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }

    private static void Fill(IXLCell cell, XLCellValue value)
    {
        if (value.IsText && value.GetText().StartsWith('='))
        {
            cell.SetFormulaA1(value.GetText()[1..]);
        }
        else
        {
            cell.SetValue(value);
        }
    }
}
