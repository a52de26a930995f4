using ClosedXML.Excel;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tables;

public class SheetErrorsTests
{
    [Fact]
    public void An_error_in_a_sheet_is_not_an_empty_cell() =>
        Assert.Contains("line 3, column 4 (B): the cell is '#REF!'", EvalWithDoubt(XLError.CellReference).Error);

    [Fact]
    public void Nor_is_a_formula_that_was_never_calculated() =>
        Assert.Contains("the cell is '#formula not calculated'", EvalWithDoubt("=C3/2").Error);

    private static Tool EvalWithDoubt(XLCellValue doubt)
    {
        byte[] workbook = Sheet.Of(["vertex", "p", "B"], ["A", 0.8, doubt], ["B", 0.5]);
        return Tool.Pipe(workbook, "eval", "-");
    }
}
