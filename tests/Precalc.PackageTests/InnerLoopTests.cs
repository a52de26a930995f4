using System.Diagnostics;
using static Precalc.PackageTests.Items;

namespace Precalc.PackageTests;

/// <summary>The commands that skip builds do not keep the numbers of old fixed masses.</summary>
public class InnerLoopTests(Workspace workspace)
{
    private const string Prints = $"""System.Console.WriteLine("Result " + 8 * Tracking.Pair.Conflict({Masses}));""";

    private static readonly string FromFile = Pair.Replace(
        "/>",
        """FixFrom="known.txt" />""",
        StringComparison.Ordinal
    );

    [Fact]
    public void A_file_based_program_sees_its_changed_file()
    {
        string folder = workspace.Folder("file-based");
        File.WriteAllText(Path.Combine(folder, "Directory.Build.props"), $"<Project>{Group(FromFile)}</Project>");
        File.WriteAllText(Path.Combine(folder, "app.cs"), $"#:package Precalc.Build@{Workspace.Version}\n{Prints}");
        File.WriteAllText(Path.Combine(folder, "known.txt"), "q_1to2=0.5");
        Assert.Contains("Result 1", workspace.Dotnet(folder, "run", "app.cs"));

        File.WriteAllText(Path.Combine(folder, "known.txt"), "q_1to2=1");

        Assert.Contains("Result 2", workspace.Dotnet(folder, "run", "app.cs"));
    }

    [Theory]
    [InlineData("hot", "hot.csproj", "p_1=0.5", "p_1=1")]
    [InlineData("hot-file", "known.txt", "q_1to2=0.5", "q_1to2=1")]
    [InlineData("hot-release", "known.txt", "q_1to2=0.5", "q_1to2=1", "-c", "Release")]
    [InlineData("cold", "known.txt", "q_1to2=0.5", "q_1to2=1", "--no-hot-reload")]
    public async Task A_watched_program_restarts(
        string name,
        string file,
        string before,
        string after,
        params string[] options
    )
    {
        string item = FromFile.Replace("/>", """Fix="p_1=0.5" />""", StringComparison.Ordinal);
        string program = $"while (true) {{ {Prints} System.Threading.Thread.Sleep(1000); }}";
        string folder = workspace.Project(name, Group(Generator, item), program);
        File.WriteAllText(Path.Combine(folder, "known.txt"), "q_1to2=0.5");
        string changed = File.ReadAllText(Path.Combine(folder, file)).Replace(before, after, StringComparison.Ordinal);

        using Process watch = workspace.Start(
            folder,
            "dotnet",
            ["watch", "--non-interactive", .. options],
            ("DOTNET_USE_POLLING_FILE_WATCHER", "1")
        );
        try
        {
            watch.BeginErrorReadLine();
            List<string> results = await ResultsUntilChangeAsync(watch, () =>
                File.WriteAllText(Path.Combine(folder, file), changed)
            );

            Assert.Equal(["Result 1", "Result 2"], results.Distinct());
        }
        finally
        {
            watch.Kill(entireProcessTree: true);
        }
    }

    [Fact]
    public async Task A_watched_program_in_another_language_is_warned()
    {
        const string Program = "Module Program\nSub Main()\nSystem.Console.WriteLine(\"Started\")\nEnd Sub\nEnd Module";
        string folder = workspace.ProjectIn("vb", "watched", Group(Generator, FromFile), Program);
        File.WriteAllText(Path.Combine(folder, "known.txt"), "q_1to2=0.5");
        Assert.DoesNotContain("PRECALC011", workspace.Dotnet(folder, "build"));

        using Process watch = workspace.Start(folder, "sh", ["-c", "dotnet watch --non-interactive 2>&1"]);
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
            List<string> lines = [];
            while (await watch.StandardOutput.ReadLineAsync(patience.Token) is string line and not "Started")
            {
                lines.Add(line);
            }

            Assert.Contains("PRECALC011", string.Concat(lines));
        }
        finally
        {
            watch.Kill(entireProcessTree: true);
        }
    }

    /// <summary>The edit is repeated, since the program can start before its files are watched.</summary>
    private static async Task<List<string>> ResultsUntilChangeAsync(Process watch, Action edit)
    {
        const int ResultsBeforeEdit = 3;
        const int ResultsBetweenEdits = 30;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        List<string> results = [];
        while (
            results.Distinct().Count() < 2 && await watch.StandardOutput.ReadLineAsync(patience.Token) is string line
        )
        {
            if (!line.StartsWith("Result", StringComparison.Ordinal))
            {
                continue;
            }

            results.Add(line);
            if (results.Count % ResultsBetweenEdits == ResultsBeforeEdit)
            {
                edit();
            }
        }

        return results;
    }
}
