using System.Diagnostics;
using Precalc.Cli;
using Precalc.Cli.Terminal;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Terminal;

/// <summary>What only a process of its own shows: its standard files, its signals and its memory.</summary>
public sealed class ProcessTests : IDisposable
{
    private const string Scenarios = "id,p_1,p_2,q_1to2\n\e[2J,0.5,0.5,0.5\n";

    private readonly TemporaryFolder _folder = new();

    public ProcessTests() => File.WriteAllText(_folder["in.csv"], Scenarios);

    public static bool IsLinux => OperatingSystem.IsLinux();

    [Theory(Skip = "Needs Linux", SkipUnless = nameof(IsLinux))]
    [InlineData("precalc batch - --out in.csv < in.csv")]
    [InlineData("precalc batch in.csv >> in.csv")]
    public void The_input_is_never_overwritten(string command)
    {
        Tool run = Shell(command);

        Assert.Equal(2, run.Code);
        Assert.Equal(Scenarios, File.ReadAllText(_folder["in.csv"]));
    }

    [Fact(Skip = "Needs Linux", SkipUnless = nameof(IsLinux))]
    public void A_named_pipe_is_written_to_and_stays()
    {
        Tool run = Shell("mkfifo pipe; cat pipe & precalc batch in.csv --out pipe; wait; test -p pipe");

        Assert.Equal(0, run.Code);
        Assert.Contains(",0.125,", run.Output);
    }

    [Fact(Skip = "Needs Linux", SkipUnless = nameof(IsLinux))]
    public void A_hang_up_leaves_no_temporary_file()
    {
        Tool run = Shell(
            "(head -1 in.csv; yes a,0.5,0.5,0.5) | env --default-signal=HUP dotnet \"$TOOL\" batch - --out out.csv & "
                + "until ls -A | grep -q tmp; do sleep 0.1; done; kill -HUP $!; wait $!"
        );

        Assert.Equal(130, run.Code);
        Assert.Equal([_folder["in.csv"]], Directory.GetFiles(_folder.Root));
    }

    [Theory(Skip = "Needs Linux", SkipUnless = nameof(IsLinux))]
    [InlineData("precalc batch in.csv --out /dev/full")]
    [InlineData("precalc batch in.csv > /dev/full")]
    public void A_full_disk_is_a_message(string command)
    {
        Tool run = Shell(command);

        Assert.Equal(1, run.Code);
        Assert.StartsWith("error: No space left on device", run.Error);
    }

    [Fact]
    public void So_is_too_little_memory()
    {
        File.WriteAllText(_folder["long.json"], Samples.ToJson(Samples.Banded(120_000, 5, seed: 1)));

        Tool run = Tool.Spawn("DOTNET_GCHeapHardLimit", "0x2000000", "eval", _folder["long.json"], "--vertices");

        Assert.Equal(4, run.Code);
        Assert.StartsWith("error: There is not enough memory", run.Error);
    }

    [Fact]
    public void Escape_codes_do_not_reach_a_terminal()
    {
        using var screen = new StringWriter();
        using var terminal = new TerminalWriter(screen);

        Application.Run(["batch", _folder["in.csv"]], new Streams(() => Stream.Null, terminal, TextWriter.Null));

        Assert.Contains("\n [2J,0.5,", screen.ToString());
    }

    public void Dispose() => _folder.Dispose();

    private Tool Shell(string script) =>
        Tool.Spawn(
            new ProcessStartInfo("bash", ["-c", $"precalc() {{ dotnet \"$TOOL\" \"$@\"; }}; {script}"])
            {
                WorkingDirectory = _folder.Root,
                Environment = { ["TOOL"] = typeof(Application).Assembly.Location },
            }
        );
}
