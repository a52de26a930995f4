using System.Text;
using Precalc.IO.Text;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Files;

public class PackedAndEncodedTests
{
    private const string Table = "vertex,p,A,B\nA,0.8,,0.2\nB,0.5,,\n";

    private static readonly byte[] TableBytes = Encoding.UTF8.GetBytes(Table);

    [Fact]
    public void A_packed_file_gives_the_same_result()
    {
        byte[][] files =
        [
            Archives.Gzip(TableBytes),
            [.. Archives.Gzip(TableBytes[..9]), .. Archives.Gzip(TableBytes[9..])],
            Archives.Zip(("data/e.csv", Table), ("README.txt", "Notes"), ("__MACOSX/data/._e.csv", "\0")),
        ];

        Assert.All(files, file => Assert.Equal(Tool.Eval(Table), Tool.Pipe(file, "eval", "-")));
    }

    [Fact]
    public void A_gzip_file_that_is_cut_short_anywhere_is_refused()
    {
        byte[] whole = Archives.Gzip(TableBytes);

        Assert.All(Enumerable.Range(3, whole.Length - 3), length =>
            Assert.Contains("damaged, or cut short", Tool.Pipe(whole[..length], "eval", "-").Error)
        );
    }

    [Fact]
    public void An_archive_of_two_tables_is_refused_with_their_names() =>
        Assert.Contains(
            "2 data files (a.csv, b.csv)",
            Tool.Pipe(Archives.Zip(("a.csv", Table), ("b.csv", Table)), "eval", "-").Error
        );

    [Fact]
    public void The_limit_counts_what_is_unpacked()
    {
        byte[] blankLines = Archives.Gzip(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(new string(' ', 1023) + "\n", 1024)))
        );
        byte[] file =
        [
            .. Archives.Gzip(TableBytes),
            .. Enumerable.Repeat(blankLines, 257).SelectMany(member => member),
        ];

        Assert.Contains("longer than the limit of 256 MiB", Tool.Pipe(file, "eval", "-").Error);
    }

    [Theory]
    [InlineData("Białystok", "windows-1250")]
    [InlineData("Москва", "cp1251")]
    [InlineData("Αθήνα", "1253")]
    public void Another_code_page_is_noticed_and_can_be_given(string name, string encoding)
    {
        Encoding page = CodePagesEncodingProvider.Instance.GetEncoding(int.Parse(encoding[^4..], null));
        byte[] file = page.GetBytes(Table.Replace("B", name));

        Tool given = Tool.Pipe(file, "eval", "-", "--encoding", encoding);

        Assert.Contains(
            "looks garbled. If the file has another code page, give --encoding.",
            Tool.Pipe(file, "eval", "-").Error
        );
        Assert.Contains(name, given.Output);
        Assert.Empty(given.Error);
    }

    [Theory]
    [InlineData("Åland", false)]
    [InlineData("São Tomé", false)]
    [InlineData("Väinämöinen 20°C ±2 £5", false)]
    [InlineData("Łódź", false)]
    [InlineData("BÃ©la", true)]
    public void Only_garbled_text_is_called_so(string name, bool isGarbled) =>
        Assert.Equal(isGarbled, Tool.Eval(Table.Replace("B", name)).Error.Contains("garbled"));

    [Theory]
    [InlineData("B\u00e9la", "Be\u0301la")]
    [InlineData("Vi\u1ec7t", "Vie\u0302\u0323t")]
    [InlineData("\u212b", "\u00c5")]
    [InlineData("\ud55c\uac00", "\u1112\u1161\u11ab\u1100\u1161")]
    [InlineData("\u304c", "\u304b\u3099")]
    public void Two_forms_of_a_name_have_one_key(string one, string other)
    {
        Assert.Equal(UnicodeForms.Key(one), UnicodeForms.Key(other));
        Assert.NotEqual(UnicodeForms.Key(one), UnicodeForms.Key(other[..^1]));
    }
}
