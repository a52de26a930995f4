using Precalc.IO;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.EvidenceFiles;

public class EvidenceFileTests
{
    private const string Json = """{ "names": ["A", "B", "C"], "p": [0.8, 0.5, 0.7], "q": [[0.2, 0.4], [0.3]] }""";
    private const string Csv = "vertex,p,A,B,C\nA,0.8,,0.2,0.4\nB,0.5,,,0.3\nC,0.7,,,\n";

    [Theory]
    [InlineData(Json)]
    [InlineData(Csv)]
    public void A_file_is_read_by_its_content(string text)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["evidence"], text);

        AssertIsTheSample(EvidenceFile.Read(folder["evidence"]));
    }

    [Theory]
    [InlineData(Json)]
    [InlineData(Csv)]
    public void A_long_stream_need_not_seek_and_stays_open(string text)
    {
        using var stream = new TrickleStream(text + new string('\n', 1 << 19));

        AssertIsTheSample(EvidenceFile.Read(stream));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void A_stream_is_read_from_where_it_stands()
    {
        using var stream = new TrickleStream($"\0\0{Json}") { Position = 2 };

        AssertIsTheSample(EvidenceFile.Read(stream));
    }

    [Fact]
    public void Warnings_reach_the_caller()
    {
        using var stream = new MemoryStream(Sheet.Of(["vertex", "p"], ["A", 0.8]));
        List<string> warnings = [];

        EvidenceFile.Read(stream, "book.xlsx", warnings.Add);

        Assert.Equal(["book.xlsx: of 2 sheets, only 'Data' is read."], warnings);
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void An_error_names_the_stream()
    {
        using var stream = new TrickleStream("""{ "p": [2] }""");

        var error = Assert.Throws<InvalidInputException>(() => EvidenceFile.Read(stream, "upload"));

        Assert.StartsWith("upload: p_1 is 2", error.Message);
    }

    [Fact]
    public void A_file_that_is_missing_or_too_long_is_refused()
    {
        using var folder = new TemporaryFolder();
        using (FileStream file = File.Create(folder["long.json"]))
        {
            file.SetLength((256 << 20) + 1);
        }

        Assert.Throws<FileNotFoundException>(() => EvidenceFile.Read(folder["missing.json"]));
        Assert.Throws<LimitExceededException>(() => EvidenceFile.Read(folder["long.json"]));
    }

    private static void AssertIsTheSample(Evidence evidence)
    {
        Assert.Equal(["A", "B", "C"], evidence.Names);
        Assert.Equal([0.8, 0.5, 0.7], evidence.Credibilities.ToArray());
        Assert.Equal([0.2, 0.4, 0.3], evidence.FlattenDoubts());
    }
}
