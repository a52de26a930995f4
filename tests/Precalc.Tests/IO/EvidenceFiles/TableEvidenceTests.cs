using System.Text;
using ClosedXML.Excel;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.EvidenceFiles;

public class TableEvidenceTests
{
    private const string Json = """{ "names": ["Å", "B", "C"], "p": [0.8, 0.5, 0.7], "q": [[0.07, 0.4], [0.3]] }""";
    private const string Clean = "vertex,p,Å,B,C\nÅ,0.8,,0.07,0.4\nB,0.5,,,0.3\nC,0.7,,,\n";

    /// <summary>Fractions of every path show any mass that is off by a single bit.</summary>
    private const string Options = "--top 8 --exact";

    private static Tool Expected => Tool.Eval(Json, Options);

    [Theory]
    [InlineData(Clean)]
    [InlineData("vertex;p;Å;B;C\r\nÅ;0,8;;0,07;0,4\r\nB;0,5;;;0,3\r\nC;0,7;;;\r\n")]
    [InlineData("\tP\tå\t b \tC\rÅ\t80%\t\t7 %\t40,0%\rB\t.5\t\t-\t3e-1\rC\t0.7\t\t\t")]
    [InlineData("sep=;\nSightings, May; draft\n\n;;;;\n Vertex ; P ;B;C\nÅ;0.8;0.07;0.4\n\nB;0.5;;0.3\nC;0.7;;\n;;;\n")]
    [InlineData(
        "\"vertex\",\"p\",\"C\",\"B\",\"Å\",,\n\"Å\",\"0,8\",0.4,0.07,0,,\nB,0.5,0.3,0,0.07,,\nC,0.7,0,0.3,0.4\n"
    )]
    public void A_table_as_people_save_it_gives_the_result_of_the_JSON(string text) =>
        Assert.Equal(Expected, Tool.Eval(text, Options));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void So_does_every_encoding(int codePage, bool withMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] mark = withMark ? encoding.GetPreamble() : [];

        Assert.Equal(Expected, Eval([.. mark, .. encoding.GetBytes(Clean)]));
    }

    [Fact]
    public void So_does_a_workbook()
    {
        byte[] workbook = Sheet.Of(
            ["Title"],
            [],
            ["vertex", "p", "Å", "B", "C"],
            ["Å", 0.8, Blank.Value, 0.07, "0,4"],
            ["B", 0.5, "", "", 0.3],
            ["C", 0.7]
        );

        Tool run = Eval(workbook);

        Assert.Equal(Expected.Output, run.Output);
        Assert.Contains("only 'Data' is read", run.Error);
    }

    [Theory]
    [InlineData("0.07", "1.2", "line 2, column 4 (B): the cell is '1.2'")]
    [InlineData("0.07", "NaN", "line 2, column 4 (B): the cell is 'NaN'")]
    [InlineData("0.07", "-0.1", "from 0 to 1")]
    [InlineData("0.07", "0,07", "line 2, column 6: the row has 6 cells")]
    [InlineData("0.07", "\"0.07", "line 2, column 4: a quote is left open")]
    [InlineData("0.5,,,0.3", "0.5,,", "line 3, column 5 (C): the row has 4 cells")]
    [InlineData("0.5,,,0.3", ",,,0.3", "line 3, column 2 (p): the cell is empty")]
    [InlineData("0.5,,,0.3", "0.5,0.2,,0.3", "line 3, column 3 (Å): the doubt 0.2 disagrees with 0.07")]
    [InlineData(
        "0.3\nC,0.7,,,",
        "\nC,0.7,,0.3,",
        "line 4, column 4 (B): there is a doubt from 'C' to 'B', but steps only lead forward"
    )]
    [InlineData("\nC,", "\nB,", "line 4, column 1 (vertex): the name 'B' is also on line 3")]
    [InlineData("B,C\n", "B,D\n", "line 1, column 5 (D): no row has this name")]
    [InlineData("vertex,p", "vertex,x", "no header was found")]
    public void A_mistake_is_refused_with_its_place(string right, string wrong, string message)
    {
        Tool run = Tool.Eval(Clean.Replace(right, wrong, StringComparison.Ordinal));

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }

    private static Tool Eval(byte[] file) => Tool.Pipe(file, ["eval", "-", .. Options.Split(' ')]);
}
