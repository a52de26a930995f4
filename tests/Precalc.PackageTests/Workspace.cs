using System.Diagnostics;
using System.Reflection;

[assembly: AssemblyFixture(typeof(Precalc.PackageTests.Workspace))]

namespace Precalc.PackageTests;

/// <summary>
/// A folder outside the checkout, with spaces in its name and a package cache of its own, in a comma-decimal locale.
/// </summary>
public sealed class Workspace : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("precalc packages ").FullName;

    // The SDK's Native AOT link step fails on a space in the path of the package cache.
    private readonly string _cache = Directory.CreateTempSubdirectory("precalc-cache").FullName;

    public static string Checkout { get; } =
        Path.GetFullPath(
            typeof(Workspace)
                .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
                .Single(entry => entry.Key == "Root")
                .Value
        );

    public static string Packages => Path.Combine(Checkout, "artifacts", "packages");

    public static string Version => typeof(Workspace).Assembly.GetName().Version.ToString(3);

    public static string PackageReference(string name) =>
        $"""<PackageReference Include="Precalc.{name}" Version="{Version}" />""";

    public string Folder(string name) => Directory.CreateDirectory(Path.Combine(_root, name)).FullName;

    /// <summary>A property that adds a source of packages.</summary>
    public static string AlsoFrom(string feed) =>
        $"<RestoreAdditionalProjectSources>$(RestoreAdditionalProjectSources);{feed}</RestoreAdditionalProjectSources>";

    public string Project(string name, string itemGroups, string program) => ProjectIn("cs", name, itemGroups, program);

    /// <param name="language">The extension of its source files.</param>
    /// <param name="name">Its folder, whose last part also names the project.</param>
    /// <param name="itemGroups">What follows the usual properties.</param>
    /// <param name="program">Its one source file.</param>
    public string ProjectIn(string language, string name, string itemGroups, string program)
    {
        string folder = Folder(name);
        File.WriteAllText(Path.Combine(folder, $"Program.{language}"), program);
        File.WriteAllText(
            Path.Combine(folder, $"{Path.GetFileName(name)}.{language}proj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
            <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
            <Nullable>enable</Nullable><TreatWarningsAsErrors>true</TreatWarningsAsErrors><GenerateDocumentationFile>true</GenerateDocumentationFile></PropertyGroup>
            {itemGroups}
            </Project>
            """
        );
        return folder;
    }

    public string Dotnet(string folder, params string[] args) => Run(folder, "dotnet", args);

    public string FailingBuild(string folder) => Run(folder, "dotnet", ["build"], exitCode: 1);

    /// <summary>Returns the standard output, and fails the test on any other exit code.</summary>
    public string Run(
        string folder,
        string program,
        string[] args,
        int exitCode = 0,
        params (string Name, string Value)[] environment
    )
    {
        using Process process = Start(folder, program, args, environment);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == exitCode, $"{program} {string.Join(' ', args)}\n{output}\n{error.Result}");
        return output;
    }

    /// <summary>The caller must read both of its outputs.</summary>
    public Process Start(string folder, string program, string[] args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["NUGET_PACKAGES"] = _cache;
        start.Environment["RestoreAdditionalProjectSources"] = Packages;
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // A build node that outlived its command would hold the output pipe open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public void Dispose()
    {
        Directory.Delete(_root, recursive: true);
        Directory.Delete(_cache, recursive: true);
    }
}
