using System.Text;
using ClosedXML.Excel;

namespace Precalc.Tests;

public class TableTests
{
    private const string Clean = "vertex,p,Å,B,C\nÅ,0.8,,0.07,0.4\nB,0.5,,,0.3\nC,0.7,,,\n";
    private const string Options = "--top 8 --exact";

    private static Tool Expected =>
        Tool.Eval("""{ "names": ["Å", "B", "C"], "p": [0.8, 0.5, 0.7], "q": [[0.07, 0.4], [0.3]] }""", Options);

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

        Assert.Equal(
            Expected,
            Tool.Pipe(
                [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean)],
                ["eval", "-", .. Options.Split(' ')]
            )
        );
    }

    [Fact]
    public void So_does_a_workbook()
    {
        Tool run = Tool.Pipe(
            Sheet.Of(
                ["Title"],
                [],
                ["vertex", "p", "Å", "B", "C"],
                ["Å", 0.8, Blank.Value, 0.07, "0,4"],
                ["B", 0.5, "", "", 0.3],
                ["C", 0.7]
            ),
            ["eval", "-", .. Options.Split(' ')]
        );

        Assert.Equal(Expected.Output, run.Output);
        Assert.Contains("only 'Data' is read", run.Error);
    }

    [Fact]
    public void An_error_in_a_sheet_is_not_an_empty_cell() =>
        Assert.Contains(
            "line 3, column 4 (B): the cell is '#REF!'",
            Tool.Pipe(Sheet.Of(["vertex", "p", "B"], ["A", 0.8, XLError.CellReference], ["B", 0.5]), "eval", "-").Error
        );

    [Fact]
    public void Nor_is_a_formula_that_was_never_calculated() =>
        Assert.Contains(
            "the cell is '#formula not calculated'",
            Tool.Pipe(Sheet.Of(["vertex", "p", "B"], ["A", 0.8, "=C3/2"], ["B", 0.5]), "eval", "-").Error
        );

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

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Assert.Equal(4, Tool.Eval(Clean + new string('x', 2 << 20)).Code);
        Assert.Equal(
            4,
            Tool.On("track", "<gpx>" + string.Concat(Enumerable.Repeat("<a>", 1000)), "--max-speed 1kn").Code
        );
        Assert.Contains("depth", Tool.Eval("{\"p\":" + new string('[', 1000)).Error);
    }

    [Theory]
    [InlineData("eval -", Clean)]
    [InlineData("eval -", "sheet")]
    [InlineData("batch -", "id;p_1;p_2;q_1to2\n\"a;b\";0,5;1;50%\n=1;1;1;1\n")]
    [InlineData(
        "track - --max-speed 2m/s",
        "id,Day,time,lat,lon,lc,error\na,13/02/2024,10:00,60.5,359.9,B,5\na,14/02/2024,10:00:01.5,-60,0.1,3,\n\"b\",39605,0.58,91,181,,1\n"
    )]
    [InlineData("track - --max-speed 2m/s", "t,x,y\n1700000000,1,2\n1700000001,1e9,-2\n2024-01-01T00:00+02:00,0,0\n")]
    [InlineData(
        "track - --max-speed 2m/s",
        "<gpx><trk><name>a</name><trkseg><trkpt lat='1' lon='2'><time>2024-01-01T00:00:00Z</time></trkpt><trkpt lat='1' lon='3'/></trkseg></trk></gpx>"
    )]
    public void Every_damaged_file_ends_in_a_result_or_a_clear_error(string command, string sample)
    {
        byte[] original =
            sample == "sheet"
                ? Sheet.Of(["vertex", "p", "B"], ["A", 0.8, 0.1], ["B", 0.5])
                : Encoding.UTF8.GetBytes(sample);
        var random = new Random(1);
        for (int turn = 0; turn < 600; turn++)
        {
            List<byte> bytes = [.. original];
            for (int damage = random.Next(1, 4); damage > 0 && bytes.Count > 0; damage--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, random.Next(50) == 0 ? bytes.Count - at : random.Next(2));
                bytes.InsertRange(
                    at,
                    Enumerable.Repeat(
                        random.Next(5) == 0 ? (byte)random.Next(256) : ",;\"\n\r\t%-.e0199/: <>"u8[random.Next(19)],
                        random.Next(10) == 0 ? 12 : random.Next(2)
                    )
                );
            }

            Tool run = Tool.Pipe([.. bytes], command.Split(' '));

            Assert.True(
                run.Code == 0
                    ? run.Output.Length > 0
                    : run.Code >= 2 && run.Error.Contains("error: ", StringComparison.Ordinal),
                $"{run}"
            );
            Assert.DoesNotContain("NaN", run.Output);
        }
    }
}
