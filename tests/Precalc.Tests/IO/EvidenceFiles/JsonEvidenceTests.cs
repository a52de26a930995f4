using System.Text;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.EvidenceFiles;

public class JsonEvidenceTests
{
    [Theory]
    [InlineData("[[0.25], []]", "utf-8")]
    [InlineData("[[0, 0.25], [null, 0]]", "utf-16")]
    [InlineData("[[0, 0.25], [0.25, 0]]", "utf-16BE")]
    [InlineData("""[{ "from": "A", "to": 2, "doubt": 0.25 }]""", "utf-8")]
    public void Every_form_of_the_file_gives_the_same_result(string doubts, string charset)
    {
        var encoding = Encoding.GetEncoding(charset);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(WithDoubts(doubts))];

        Assert.Equal(Tool.Eval(WithDoubts("[[0.25]]")), Tool.Pipe(bytes, "eval", "-"));
    }

    [Theory]
    [InlineData("{\n\"p\": [0.5 0.5]}", "line 2, column 11")]
    [InlineData("""{"p":[0.5,1.5],"q":[[0]]}""", "p_2 is 1.5")]
    [InlineData("""{"p":[0.5,0.5],"q":[["NaN"]]}""", "q_1to2 must be a number")]
    [InlineData("""{"p":[0.5,0.5]}""", "has no \"q\"")]
    [InlineData("""{"p":[0,0,0],"q":[[0],[0]]}""", "Row 1 of q has 1 values")]
    [InlineData("""{"p":[0,0],"q":[[0,0],[0.5,0]]}""", "Row 2, column 1")]
    [InlineData("""{"p":[0,0],"q":[{"from":2,"to":1,"doubt":1}]}""", "no edge from 2 to 1")]
    [InlineData("""{"names":["A","A"],"p":[0,0],"q":[]}""", "the same name")]
    public void Bad_input_names_the_place_and_the_cause(string json, string message)
    {
        Tool run = Tool.Eval(json);

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(message, run.Error);
    }

    private static string WithDoubts(string doubts) =>
        $$"""{ "names": ["A", "B"], "p": [0.8, 0.5], "q": {{doubts}} }""";
}
