using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Tables;

public class QuoteTests
{
    private const string Header = "id,p_1,p_2,q_1to2,note\n";

    [Theory]
    [InlineData("a", "5\" disk", "c")]
    [InlineData("a", "\"5 disk", "c")]
    [InlineData("\"a", "b", "c\"")]
    [InlineData("5\"", "6\"", "7\"")]
    [InlineData("\"a\" b", "\"", "c")]
    public void A_stray_quote_is_a_character_like_any_other(params string[] ids)
    {
        Tool run = Tool.On("batch", Header + string.Concat(ids.Select(id => $"{id},0.5,0.5,0.5,\n")));

        Assert.Equal(0, run.Code);
        Assert.Equal(ids, run.Rows.Select(row => row["id"]));
        Assert.All(run.Rows, row => Assert.Equal("0.125", row["conflict"]));
    }

    [Fact]
    public void A_quoted_cell_may_have_separators_quotes_and_lines()
    {
        Tool run = Tool.On("batch", Header + "\"a,\"\"b\"\"\",0.5,0.5,0.5,\"one\ntwo, too\"\nc,0.5,2,0.5,\n");

        Assert.Equal(("a,\"b\"", "one\ntwo, too"), (run.Rows[0]["id"], run.Rows[0]["note"]));
        Assert.StartsWith("line 4, column 3", run.Rows[1]["error"]);
    }

    [Fact]
    public void A_row_that_cannot_be_split_is_marked_and_the_others_go_on()
    {
        string[] rows = ["\"a,b,0.5,0.5,0.5,x", new string('x', 2 << 20), "\"c\",0.5,0.5,0.5,"];

        Tool run = Tool.On("batch", Header + string.Join('\n', rows));

        Assert.Equal(2, run.Code);
        Assert.Contains("line 2: a quote is left open", run.Rows[0]["error"]);
        Assert.Contains("line 3: the row is past the limit", run.Rows[1]["error"]);
        Assert.Equal("0.125", run.Rows[2]["conflict"]);
    }

    [Fact]
    public void NA_is_empty_only_where_no_step_leads()
    {
        Tool fromR = Tool.Run("eval", Checkout.Input("evidence-r-na.csv"));
        Tool clean = Tool.Eval(
            "vertex,p,B,C,D,E\nA,0.8,0.2,0.4,,\nB,0.5,,0.3,,\nC,0.7,,,0.1,\nD,0.6,,,,0.5\nE,0.9,,,,\n"
        );

        Assert.Equal(clean, fromR);
        Assert.Contains(
            "line 2, column 4 (B): the cell is 'NA'",
            Tool.Eval("vertex,p,A,B\nA,0.8,NA,NA\nB,0.5,NA,NA\n").Error
        );
    }

    [Fact]
    public void A_column_of_remarks_is_ignored_with_a_note()
    {
        Tool run = Tool.Eval("vertex,p,source,B,remarks\nA,0.8,radar,0.2,1\nB,0.5,,,seen twice\n", "--format json");

        Near.Equal(0.08, (double)run.Json["conflict"]);
        Assert.Contains("column 5 (remarks): no vertex has this name, so the column is taken as remarks", run.Error);
    }
}
