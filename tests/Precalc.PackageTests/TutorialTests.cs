using System.Text.RegularExpressions;

namespace Precalc.PackageTests;

/// <summary>Does what each block of the tutorial says, in order, from an empty folder.</summary>
public partial class TutorialTests(Workspace workspace)
{
    [Fact]
    public void Each_step_prints_what_the_tutorial_shows()
    {
        string tool = workspace.Folder("tutorial tool");
        workspace.Dotnet(tool, "tool", "install", "precalc", "--tool-path", ".", "--source", Workspace.Packages);
        string folder = workspace.Folder("tutorial");
        string program = "";
        string output = "";
        int outputsShown = 0;
        foreach (
            Match block in Block().Matches(File.ReadAllText(Path.Combine(Workspace.Checkout, "docs", "tutorial.md")))
        )
        {
            string text = block.Groups["text"].Value;
            switch (block.Groups["language"].Value)
            {
                case "sh":
                    output = string.Concat(text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Run));
                    break;
                case "xml":
                    Items.Replace(Path.Combine(folder, "Sightings.csproj"), "</Project>", $"{text}</Project>");
                    break;
                case "csharp":
                    program += text;
                    File.WriteAllText(Path.Combine(folder, "Program.cs"), program);
                    break;
                default:
                    // The workspace has a decimal comma.
                    Assert.EndsWith(text.Replace(',', '.'), output.ReplaceLineEndings("\n").Replace(',', '.'));
                    outputsShown++;
                    break;
            }
        }

        Assert.Equal(4, outputsShown);
        Assert.Contains("Path 1,2,4,5", File.ReadAllText(Path.Combine(folder, "formulas", "Graphs5.md")));

        string Run(string command) =>
            command.Split(' ') switch
            {
                ["precalc", .. var args] => workspace.Run(folder, Path.Combine(tool, "precalc"), args),

                // The reader has added the folder of packages as a source for the whole machine.
                ["dotnet", "add", .. var args] => workspace.Dotnet(
                    folder,
                    ["add", .. args, "--source", Workspace.Packages]
                ),
                var words => workspace.Dotnet(folder, words[1..]),
            };
    }

    [GeneratedRegex("```(?<language>[a-z]+)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
