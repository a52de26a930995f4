using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Precalc.Tests.Support;

namespace Precalc.Tests.Architecture;

/// <summary>The rules of docs/architecture.md.</summary>
public partial class ArchitectureTests
{
    private const string CommandLine = "precalc";

    private static readonly Dictionary<string, Project> Projects = new()
    {
        ["Precalc.Runtime"] = new("runtime/Precalc.Runtime", "Precalc", MayUse: []),
        ["Precalc.Recurrences"] = new("runtime/Precalc.Recurrences", "Precalc.Recurrences", MayUse: ["Runtime"]),
        ["Precalc.Solver"] = new("runtime/Precalc.Solver", "Precalc.Solver", MayUse: ["Runtime", "Recurrences"]),
        ["Precalc.Tracking"] = new("runtime/Precalc.Tracking", "Precalc.Tracking", MayUse: ["Runtime", "Solver"]),
        ["Precalc.IO"] = new("runtime/Precalc.IO", "Precalc.IO", MayUse: ["Runtime", "Solver", "Tracking"]),
        ["Precalc.Symbolic"] = new("generator/Precalc.Symbolic", "Precalc.Symbolic", MayUse: []),
        ["Precalc.Generator"] = new(
            "generator/Precalc.Generator",
            "Precalc.Generator",
            MayUse: ["Runtime", "Recurrences", "Symbolic"]
        ),
        [CommandLine] = new(
            "generator/Precalc.Cli",
            "Precalc.Cli",
            MayUse: ["Runtime", "Solver", "Tracking", "IO", "Generator", "Generated"]
        ),
    };

    public static TheoryData<string> Assemblies => [.. Projects.Keys];

    public static TheoryData<string> Libraries => [.. Projects.Keys.Where(name => name != CommandLine)];

    [Theory]
    [MemberData(nameof(Assemblies))]
    public void A_project_uses_only_those_below_it(string name)
    {
        IEnumerable<string> references = Assembly
            .Load(name)
            .GetReferencedAssemblies()
            .Select(reference => reference.Name);
        IEnumerable<string> ours = references.Where(reference =>
            reference.StartsWith("Precalc.", StringComparison.Ordinal)
        );

        Assert.Empty(ours.Except(Projects[name].MayUse.Select(other => $"Precalc.{other}")));
    }

    [Fact]
    public void The_runtime_depends_on_the_framework_alone() =>
        Assert.All(typeof(Evaluator).Assembly.GetReferencedAssemblies(), reference =>
            Assert.StartsWith("System.", reference.Name)
        );

    [Theory]
    [MemberData(nameof(Libraries))]
    public void No_library_reads_the_internals_of_another(string name)
    {
        IEnumerable<string> friends = Assembly
            .Load(name)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);

        Assert.Empty(
            friends.Except([
                CommandLine,
                "Precalc.Build",
                "Precalc.Tests",
                "Precalc.BrowserTests",
                "Precalc.Benchmarks",
            ])
        );
    }

    [Theory]
    [MemberData(nameof(Assemblies))]
    public void References_between_folders_run_one_way(string name)
    {
        HashSet<(string From, string To)> references = SourceOf(name).FolderReferences();

        // A reference to a folder that refers to nothing is in no cycle. What is left when all those are gone is one.
        int removed;
        do
        {
            HashSet<string> referring = [.. references.Select(reference => reference.From)];
            removed = references.RemoveWhere(reference => !referring.Contains(reference.To));
        } while (removed > 0);

        Assert.True(references.Count == 0, string.Join('\n', references));
    }

    [Fact]
    public void The_references_between_folders_are_seen() =>
        Assert.Contains(("Chains", "Reliability"), SourceOf("Precalc.Solver").FolderReferences());

    [Theory]
    [MemberData(nameof(Assemblies))]
    public void Namespaces_follow_the_folders(string name)
    {
        string root = Projects[name].RootNamespace;
        foreach ((INamedTypeSymbol type, string folder) in SourceOf(name).Types())
        {
            string ofFolder = folder == "." ? root : $"{root}.{folder.Replace(Path.DirectorySeparatorChar, '.')}";

            // Users need one using for each library, and emitted code one more, wherever the public types are kept.
            string[] ofPublic = [root, typeof(Precalc.CompilerServices.Driver).Namespace];
            string[] allowed = [ofFolder, .. type.DeclaredAccessibility == Accessibility.Public ? ofPublic : []];
            Assert.True(allowed.Contains($"{type.ContainingNamespace}"), $"{type} is in the folder {folder}.");
        }
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void No_message_of_a_library_names_a_flag(string name)
    {
        // The request spells out the command that the emitted files quote in their headers.
        IEnumerable<(string File, string Text)> strings = SourceOf(name)
            .Strings()
            .Where(entry => entry.File is not ("ClassRequest.cs" or "GenerationRequest.cs" or "WindowRequest.cs"));

        Assert.DoesNotContain(strings, entry => Flag().IsMatch(entry.Text));
    }

    private static SourceProject SourceOf(string name) =>
        SourceProject.Load(Checkout.PathOf(Projects[name].Folder), Assembly.Load(name));

    [GeneratedRegex("--[a-z]")]
    private static partial Regex Flag();

    private sealed record Project(string Folder, string RootNamespace, string[] MayUse);
}
