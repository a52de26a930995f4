using ClosedXML.Excel;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tables;

public class SheetTests
{
    [Fact]
    public void An_error_in_a_sheet_is_not_an_empty_cell() =>
        Assert.Contains("line 3, column 4 (B): the cell is '#REF!'", EvalWithDoubt(XLError.CellReference).Error);

    [Fact]
    public void Nor_is_a_formula_that_was_never_calculated() =>
        Assert.Contains("the cell is '#formula not calculated'", EvalWithDoubt("=C3/2").Error);

    [Theory]
    [InlineData("formula-text-uncalculated.xlsx", "line 2, column 4 (B)")]
    [InlineData("formula-shared-uncalculated.xlsx", "line 2, column 5 (C)")]
    public void Whatever_its_kind(string file, string cell) =>
        Assert.Contains($"{cell}: the cell is '#formula not calculated'", Tool.Run("eval", Checkout.Input(file)).Error);

    [Theory]
    [InlineData("<c t='str' r='D2'>\n <f>0.45*2</f>\n <v>0.9</v>\n</c>", "", 0.36)]
    [InlineData("<c r='D2'><f t='shared' si='0'/><v>0.9</v></c>", "", 0.36)]
    [InlineData("<c r='D2' t='str'><f>\"\"</f><v/></c>", "", 0.0)]
    [InlineData("<c r='D2'><f>0*2</f><v>0</v></c>", "", 0.0)]
    [InlineData("<c r='D2' t='inlineStr'><is><r><t>0.</t></r><r><t>9</t></r><rPh><t>x</t></rPh></is></c>", "", 0.36)]
    [InlineData("<c/><c><v>0.9</v></c>", "", 0.36)]
    [InlineData("<c r='D2'><f>0.45*2</f><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>", null)]
    [InlineData("<c r='D2' t='n'>\n <f t='array' ref='D2'>0.45*2</f>\n <v></v>\n</c>", "", null)]
    [InlineData("<c r='D2' t='e'><v>#DIV/0!</v></c>", "", null)]
    public void A_cell_is_read_however_its_XML_is_written(string cell, string setting, double? conflict)
    {
        Tool run = Tool.Pipe(Workbook(cell, setting), "eval", "-", "--format", "json");

        if (conflict is null)
        {
            Assert.Contains("line 2, column 4 (B): the cell is '#", run.Error);
        }
        else
        {
            Near.Equal(conflict.Value, (double)run.Json["conflict"]);
        }
    }

    [Fact]
    public void An_empty_cell_in_the_far_corner_costs_nothing() =>
        Near.Equal(
            0.8 * 0.5 * 0.2,
            (double)Tool.Run("eval", Checkout.Input("formatted-far-corner.xlsx"), "--format", "json").Json["conflict"]
        );

    [Fact]
    public void Merged_doubts_are_refused_by_their_cells() =>
        Assert.Contains("the cells D2:E2 are merged", Tool.Run("eval", Checkout.Input("evidence-merged.xlsx")).Error);

    [Fact]
    public void Hidden_rows_are_read()
    {
        using var workbook = new XLWorkbook(
            new MemoryStream(Sheet.Of(["vertex", "p", "B"], ["A", 0.8, 0.9], ["B", 0.5]))
        );
        workbook.Worksheet("Data").Row(4).Hide();
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);

        Near.Equal(
            0.8 * 0.5 * 0.9,
            (double)Tool.Pipe(bytes.ToArray(), "eval", "-", "--format", "json").Json["conflict"]
        );
    }

    [Theory]
    [InlineData("docProps")]
    [InlineData("theme")]
    [InlineData("[Content_Types]")]
    [InlineData("_rels/.rels")]
    public void A_lost_part_without_cells_does_no_harm(string part) =>
        Near.Equal(0.8 * 0.5 * 0.9, (double)EvalWithout(part).Json["conflict"]);

    [Theory]
    [InlineData("styles")]
    [InlineData("sheet2")]
    public void A_lost_part_that_the_cells_need_is_refused(string part) =>
        Assert.Contains("or it is damaged", EvalWithout(part).Error);

    [Fact]
    public void Parts_that_are_typed_as_any_XML_are_known_by_their_links()
    {
        byte[] workbook = Workbook("<c r='D2'><v>0.9</v></c>", setting: "", type: "application/any");

        Near.Equal(0.8 * 0.5 * 0.9, (double)Tool.Pipe(workbook, "eval", "-", "--format", "json").Json["conflict"]);
    }

    private static Tool EvalWithout(string part)
    {
        byte[] whole = Sheet.Of(["vertex", "p", "B"], ["A", 0.8, 0.9], ["B", 0.5]);
        return Tool.Pipe(Archives.Without(whole, part), "eval", "-", "--format", "json");
    }

    /// <summary>Two vertices of 0.8 and 0.5, with the XML of their doubt.</summary>
    private static byte[] Workbook(
        string cell,
        string setting,
        string type = "application/vnd.openxmlformats-officedocument.spreadsheetml"
    )
    {
        const string schemas = "http://schemas.openxmlformats.org";
        const string links = $"{schemas}/officeDocument/2006/relationships";
        const string main = $"xmlns='{schemas}/spreadsheetml/2006/main'";
        string types = $"""
            <Types xmlns='{schemas}/package/2006/content-types'>
            <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
            <Override PartName='/w.xml' ContentType='{type}.sheet.main+xml'/>
            <Override PartName='/s.xml' ContentType='{type}.worksheet+xml'/></Types>
            """;
        const string sheets = "<sheets><sheet name='S' sheetId='1' r:id='a'/></sheets>";
        string sheet = $"""
            <worksheet {main}><sheetData><row>{Texts("vertex", "p", "A", "B")}</row>
            <row>{Texts("A", "0.8")}{cell}</row><row>{Texts("B", "0.5")}</row></sheetData></worksheet>
            """;
        return Archives.Zip(
            ("[Content_Types].xml", types),
            ("_rels/.rels", Link("officeDocument", "w.xml")),
            ("w.xml", $"<workbook {main} xmlns:r='{links}'>{sheets}{setting}</workbook>"),
            ("_rels/w.xml.rels", Link("worksheet", "/s.xml")),
            ("s.xml", sheet)
        );

        static string Link(string kind, string target) =>
            $"""
                <Relationships xmlns='{schemas}/package/2006/relationships'>
                <Relationship Id='a' Type='{links}/{kind}' Target='{target}'/></Relationships>
                """;

        static string Texts(params string[] texts) =>
            string.Concat(texts.Select(text => $"<c t='inlineStr'><is><t>{text}</t></is></c>"));
    }

    private static Tool EvalWithDoubt(XLCellValue doubt)
    {
        byte[] workbook = Sheet.Of(["vertex", "p", "B"], ["A", 0.8, doubt], ["B", 0.5]);
        return Tool.Pipe(workbook, "eval", "-");
    }
}
