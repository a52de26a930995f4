namespace Precalc.PackageTests;

/// <summary>Pieces of the projects that the tests make.</summary>
internal static class Items
{
    /// <summary>With both vertices at 1/2 and this doubt, the conflict p·p·q is 1/8.</summary>
    public const string Masses = "new[] { 0.5, 0.5 }, new[] { 0.5 }";

    public const string Pair = """<PrecalcEvaluator Include="Pair" Vertices="2" Namespace="Tracking" />""";

    /// <summary>Prints 8 times that conflict, which is 1 in any locale.</summary>
    public const string PrintsOne = $"System.Console.Write(8 * Tracking.Pair.Conflict({Masses}));";

    public const string IsLibrary = "<OutputType>Library</OutputType>";

    public static string Generator => Workspace.PackageReference("Build");

    public static string PrivateGenerator =>
        Generator.Replace("/>", "PrivateAssets=\"all\" />", StringComparison.Ordinal);

    /// <summary>What the manual tells a library to reference.</summary>
    public static string ForLibrary => PrivateGenerator + Workspace.PackageReference("Runtime");

    public static string Group(params string[] items) => $"<ItemGroup>{string.Concat(items)}</ItemGroup>";

    public static string Properties(params string[] properties) =>
        $"<PropertyGroup>{string.Concat(properties)}</PropertyGroup>";

    public static string Reference(string project, string extension = "csproj") =>
        $"""<ProjectReference Include="../{project}/{project}.{extension}" />""";

    /// <summary>The first block of code in a language, or the first after some text such as a heading.</summary>
    public static string Snippet(string page, string language = "csharp", string after = "")
    {
        string text = File.ReadAllText(Path.Combine(Workspace.Checkout, page));
        return text[text.IndexOf(after, StringComparison.Ordinal)..].Split($"```{language}\n")[1].Split("```")[0];
    }

    public static void Replace(string file, string oldText, string newText)
    {
        string text = File.ReadAllText(file);
        Assert.Contains(oldText, text);
        File.WriteAllText(file, text.Replace(oldText, newText, StringComparison.Ordinal));
    }
}
