using Precalc.IO;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Scenarios;

public class ScenarioReaderTests
{
    [Fact]
    public void Rows_come_one_at_a_time_with_their_cells_and_their_evidence()
    {
        using var stream = new TrickleStream("case;q_1to2;p_2;p_1\n\nfirst;25%;0,5;0.8\n");
        using var reader = ScenarioReader.Open(stream);

        Scenario scenario = reader.Read();

        Assert.Equal(2, reader.VertexCount);
        Assert.Equal(["case", "q_1to2", "p_2", "p_1"], reader.Header);
        Assert.Equal(3, scenario.Line);
        Assert.Equal(["first", "25%", "0,5", "0.8"], scenario.Cells);
        Assert.Equal([0.8, 0.5], scenario.Evidence.Credibilities.ToArray());
        Assert.Equal([0.25], scenario.Evidence.FlattenDoubts());
        Assert.Null(scenario.Error);
        Assert.Null(reader.Read());
        Assert.Null(reader.Read());
    }

    [Theory]
    [InlineData("x,bad", "line 2, column 1 (p_1): the cell is 'x'")]
    [InlineData("0.5", "the row has 1 cells, but the header has 2")]
    [InlineData("0.5,long,surplus", "Left over: surplus")]
    public void A_bad_row_has_its_error_and_reading_goes_on(string row, string message)
    {
        using var stream = new TrickleStream($"p_1,name\n{row}\n0.5,good\n");
        using var reader = ScenarioReader.Open(stream);

        Scenario bad = reader.Read();
        Scenario good = reader.Read();

        Assert.Null(bad.Evidence);
        Assert.Contains(message, bad.Error);
        Assert.Equal(reader.Header.Count, bad.Cells.Count);
        Assert.Equal([0.5], good.Evidence.Credibilities.ToArray());
    }

    [Fact]
    public void Warnings_reach_the_caller_whose_stream_stays_open()
    {
        using var stream = new TrickleStream("p_1,p2\n1,1\n");
        List<string> warnings = [];

        ScenarioReader.Open(stream, warn: warnings.Add).Dispose();

        Assert.EndsWith("only copied: p2.", Assert.Single(warnings));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void A_file_is_closed_with_its_reader_and_when_it_is_refused()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["good.csv"], "p_1\n1\n");
        File.WriteAllText(folder["bad.csv"], "p_1,p_2\n");

        ScenarioReader.Open(folder["good.csv"]).Dispose();
        var error = Assert.Throws<InvalidInputException>(() => ScenarioReader.Open(folder["bad.csv"]));

        Assert.StartsWith($"{folder["bad.csv"]}: line 1", error.Message);

        // A file that is still open cannot be had alone.
        File.Open(folder["good.csv"], FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        File.Open(folder["bad.csv"], FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
    }
}
