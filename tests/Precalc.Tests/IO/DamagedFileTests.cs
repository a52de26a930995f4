using System.Text;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO;

/// <summary>Whatever a file holds, every reader ends in a result or in a message.</summary>
public class DamagedFileTests
{
    private const string EvidenceTable = "vertex,p,Å,B,C\nÅ,0.8,,0.07,0.4\nB,0.5,,,0.3\nC,0.7,,,\n";

    /// <summary>Stands for a workbook, which cannot be written in an attribute.</summary>
    private const string Workbook = "sheet";

    private static ReadOnlySpan<byte> JsonMarks => "[]{},\"-e19 "u8;

    private static ReadOnlySpan<byte> TableMarks => ",;\"\n\r\t%-.e0199/: <>"u8;

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Tool longRow = Tool.Eval(EvidenceTable + new string('x', 2 << 20));
        Tool deepXml = Tool.On("track", "<gpx>" + string.Concat(Enumerable.Repeat("<a>", 1000)), "--max-speed 1kn");
        Tool deepJson = Tool.Eval("{\"p\":" + new string('[', 1000));

        Assert.Equal(4, longRow.Code);
        Assert.Equal(4, deepXml.Code);
        Assert.Contains("depth", deepJson.Error);
    }

    [Fact]
    public void Damaged_JSON_ends_in_a_result_or_an_error_message()
    {
        var random = new Random(1);
        for (int turn = 0; turn < 1000; turn++)
        {
            byte[] bytes = File.ReadAllBytes(Checkout.Sightings);
            int at = random.Next(bytes.Length);
            bytes[at] = turn % 4 == 0 ? AnyByte(random) : OneOf(JsonMarks, random);

            Tool run = Tool.Pipe(bytes, "eval", "-");

            if (run.Code == 0)
            {
                Assert.DoesNotContain("NaN", run.Output);
            }
            else
            {
                Assert.StartsWith("error: standard input: ", run.Error.TrimEnd().Split('\n')[^1]);
            }
        }
    }

    [Theory]
    [InlineData("eval -", EvidenceTable)]
    [InlineData("eval -", Workbook)]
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
            sample == Workbook
                ? Sheet.Of(["vertex", "p", "B"], ["A", 0.8, 0.1], ["B", 0.5])
                : Encoding.UTF8.GetBytes(sample);
        var random = new Random(1);
        for (int turn = 0; turn < 600; turn++)
        {
            Tool run = Tool.Pipe(Damage(original, random), command.Split(' '));

            bool hasResult = run.Code == 0 && run.Output.Length > 0;
            bool hasClearError = run.Code >= 2 && run.Error.Contains("error: ", StringComparison.Ordinal);
            Assert.True(hasResult || hasClearError, $"{run}");
            Assert.DoesNotContain("NaN", run.Output);
        }
    }

    public static TheoryData<string> Inputs =>
        [
            .. Directory
                .GetFiles(Checkout.Input(""))
                .Select(Path.GetFileName)
                .Where(name => !name.EndsWith(".json", StringComparison.Ordinal)),
        ];

    /// <summary>A workbook is damaged inside too, since damage to its bytes seldom gets past the unpacking.</summary>
    [Theory]
    [MemberData(nameof(Inputs))]
    public void So_does_every_kind_of_file_that_people_publish(string name)
    {
        byte[] original = File.ReadAllBytes(Checkout.Input(name));
        bool isBatch = Encoding.UTF8.GetString(original).Contains("p_1", StringComparison.Ordinal);
        bool isEvidence =
            name.EndsWith(".xlsx", StringComparison.Ordinal) || name.StartsWith("evidence", StringComparison.Ordinal);
        string[] command =
            isBatch ? ["batch", "-"]
            : isEvidence ? ["eval", "-"]
            : ["track", "-", "--max-speed", "3m/s"];
        var random = new Random(1);
        for (int turn = 0; turn < 120; turn++)
        {
            byte[] damaged = (turn % 4) switch
            {
                0 => Damage(Archives.Gzip(original), random),
                1 or 2 when original is [(byte)'P', (byte)'K', ..] => Archives.Rewritten(original, part =>
                    OneIn(2, random) ? Damage(part, random) : part
                ),
                _ => Damage(original, random),
            };

            Tool run = Tool.Pipe(damaged, command);

            Assert.True(
                run.Code == 0
                    ? run.Output.Length > 0
                    : run.Code >= 2 && run.Error.Contains("error: ", StringComparison.Ordinal),
                $"{run}"
            );
            Assert.DoesNotContain("NaN", run.Output);
        }
    }

    [Theory]
    [InlineData(
        """{"p":[0.5,0.5,0.5],"q":[{"from":1,"to":2,"doubt":0.5},{"from":2,"to":3,"doubt":1e-1}],"names":["a","b","c"]}"""
    )]
    public void So_does_a_list_of_edges(string sample)
    {
        var random = new Random(1);
        for (int turn = 0; turn < 600; turn++)
        {
            Tool run = Tool.Pipe(Damage(Encoding.UTF8.GetBytes(sample), random), "eval", "-");

            Assert.True(
                run.Code == 0 || run.Error.Contains("error: standard input: ", StringComparison.Ordinal),
                $"{run}"
            );
        }
    }

    [Fact]
    public void So_do_fixed_masses()
    {
        using var folder = new TemporaryFolder();
        var random = new Random(1);
        for (int turn = 0; turn < 300; turn++)
        {
            File.WriteAllBytes(folder["fixed.txt"], Damage("# known\nq_1to3=0\np_2 = 50%\n"u8.ToArray(), random));

            Tool run = Tool.Run("formula", "--n", "3", "--of", "conflict", "--fix-from", folder["fixed.txt"]);

            Assert.True(
                run.Code == 0 || (run.Code == 2 && run.Error.StartsWith("error: ", StringComparison.Ordinal)),
                $"{run}"
            );
        }
    }

    [Fact]
    public void So_do_sensors()
    {
        using var folder = new TemporaryFolder();
        byte[] original = File.ReadAllBytes(Checkout.PathOf("docs/examples/sensors.csv"));
        string sightings = Checkout.PathOf("docs/examples/archipelago.csv");
        var random = new Random(1);
        for (int turn = 0; turn < 600; turn++)
        {
            File.WriteAllBytes(folder["sensors.csv"], Damage(original, random));

            Tool run = Tool.Run(
                "track",
                sightings,
                "--max-speed",
                "6kn",
                "--objects",
                "2",
                "--sensors",
                folder["sensors.csv"]
            );

            Assert.True(
                run.Code == 0 || (run.Code == 2 && run.Error.Contains("error: ", StringComparison.Ordinal)),
                $"{run}"
            );
            Assert.DoesNotContain("NaN", run.Output);
        }
    }

    /// <summary>In up to three places, takes out a byte or all the rest, and puts in a byte or a run of it.</summary>
    private static byte[] Damage(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int placesLeft = random.Next(1, 4); placesLeft > 0 && bytes.Count > 0; placesLeft--)
        {
            int at = random.Next(bytes.Count);
            int removedCount = OneIn(50, random) ? bytes.Count - at : random.Next(2);
            byte inserted = OneIn(5, random) ? AnyByte(random) : OneOf(TableMarks, random);
            int insertedCount = OneIn(10, random) ? 12 : random.Next(2);

            bytes.RemoveRange(at, removedCount);
            bytes.InsertRange(at, Enumerable.Repeat(inserted, insertedCount));
        }

        return [.. bytes];
    }

    private static bool OneIn(int times, Random random) => random.Next(times) == 0;

    private static byte AnyByte(Random random) => (byte)random.Next(256);

    private static byte OneOf(ReadOnlySpan<byte> bytes, Random random) => bytes[random.Next(bytes.Length)];
}
