using System.Text;
using System.Xml.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Precalc.Build.Tasks;

/// <summary>
/// Writes a project's items to a request, and runs the generator on it unless the last <see cref="Receipt"/> still
/// holds. The generator is a program of its own, so that its Roslyn never meets the SDK's. No shell is involved.
/// </summary>
public sealed class GenerateEvaluators : ToolTask
{
    /// <summary>The PrecalcEvaluator items.</summary>
    [Required]
    public ITaskItem[] Items { get; set; } = [];

    /// <summary>One item, with what the generator must know of the project as its metadata.</summary>
    [Required]
    public ITaskItem Project { get; set; } = null!;

    /// <summary>The generator's assembly.</summary>
    [Required]
    public string Program { get; set; } = "";

    /// <summary>The dotnet command.</summary>
    [Required]
    public string Host { get; set; } = "";

    /// <summary>Where the files of this configuration go.</summary>
    [Required]
    public string Folder { get; set; } = "";

    /// <summary>Whether the project is only packed or published. Its assembly then needs the kernels that it was built with.</summary>
    public bool NoBuild { get; set; }

    /// <summary>The files to compile with the project.</summary>
    [Output]
    public string[] Sources => PathsOf(FileRole.Source);

    /// <summary>The assemblies for the project to reference.</summary>
    [Output]
    public string[] Assemblies => PathsOf(FileRole.Assembly);

    /// <inheritdoc/>
    protected override string ToolName => Path.GetFileName(Host);

    /// <inheritdoc/>
    protected override MessageImportance StandardOutputLoggingImportance => MessageImportance.High;

    /// <inheritdoc/>
    protected override MessageImportance StandardErrorLoggingImportance => MessageImportance.High;

    /// <inheritdoc/>
    protected override Encoding StandardOutputEncoding => Encoding.UTF8;

    private string RequestFile => Path.Combine(Folder, "request.xml");

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (NoBuild)
        {
            return true;
        }

        Array.ForEach(Items, CheckMetadataNames);
        if (Log.HasLoggedErrors)
        {
            return false;
        }

        try
        {
            WriteRequest();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Log.LogError(
                null,
                "PRECALC004",
                null,
                Project.ItemSpec,
                0,
                0,
                0,
                0,
                "The items cannot be written: {0}",
                e.Message
            );
            return false;
        }

        return base.Execute();
    }

    /// <inheritdoc/>
    protected override bool SkipTaskExecution()
    {
        // A project that was copied with its obj folder has the receipt of the original.
        var receipt = Receipt.Read(Folder);
        return receipt.PathsOf(FileRole.Other).Contains(RequestFile) && receipt.IsCurrent;
    }

    /// <inheritdoc/>
    protected override string GenerateFullPathToTool() => Host;

    /// <inheritdoc/>
    protected override string GenerateCommandLineCommands()
    {
        var arguments = new CommandLineBuilder();
        arguments.AppendFileNamesIfNotNull([Program, RequestFile], " ");
        return arguments.ToString();
    }

    /// <inheritdoc/>
    protected override void LogToolCommand(string message) => Log.LogCommandLine(MessageImportance.Low, message);

    /// <inheritdoc/>
    protected override bool HandleTaskExecutionErrors()
    {
        Log.LogError(
            null,
            "PRECALC000",
            null,
            Project.ItemSpec,
            0,
            0,
            0,
            0,
            "The evaluators were not generated. The cause is given above."
        );
        return false;
    }

    private static IEnumerable<string> MetadataNamesOf(ITaskItem item) =>
        item.CloneCustomMetadata().Keys.Cast<string>();

    private static string FileOf(ITaskItem item) => item.GetMetadata("DefiningProjectFullPath");

    private static XElement Describe(string element, ITaskItem item, IEnumerable<string> metadata) =>
        new(
            element,
            new XAttribute("Include", item.ItemSpec),
            metadata.Select(name => new XElement(name, item.GetMetadata(name)))
        );

    /// <summary>MSBuild unescapes a task's results, so a % or a ; in a path must be escaped.</summary>
    private string[] PathsOf(FileRole role) =>
        [.. Receipt.Read(Folder).PathsOf(role).Select(path => path.Replace("%", "%25").Replace(";", "%3B"))];

    private void CheckMetadataNames(ITaskItem item)
    {
        foreach (string name in MetadataNamesOf(item).Where(name => !MetadataNames.IsKnown(name)))
        {
            int line = ItemPlace.LineOf(item.ItemSpec, FileOf(item));
            string start = $"PrecalcEvaluator '{item.ItemSpec}': There is no metadata '{name}'.";
            if (MetadataNames.MeantBy(name) is string meant)
            {
                Log.LogError(null, "PRECALC001", null, FileOf(item), line, 0, 0, 0, "{0} Write {1}.", start, meant);
                continue;
            }

            string advice =
                $"Use one of {string.Join(", ", MetadataNames.All)}. If it is your own, add PRECALC006 to NoWarn.";
            Log.LogWarning(
                null,
                "PRECALC006",
                null,
                FileOf(item),
                line,
                0,
                0,
                0,
                "{0} It is ignored. {1}",
                start,
                advice
            );
        }
    }

    private void WriteRequest()
    {
        var request = new XElement(
            "Request",
            new XAttribute(nameof(Program), Program),
            Describe(nameof(Project), Project, MetadataNamesOf(Project).OrderBy(name => name, StringComparer.Ordinal)),
            Items.Select(item => Describe("Item", item, [.. MetadataNames.All, "DefiningProjectFullPath"]))
        );
        string text = request.ToString();
        if (!File.Exists(RequestFile) || File.ReadAllText(RequestFile) != text)
        {
            Directory.CreateDirectory(Folder);
            File.WriteAllText(RequestFile, text);
        }
    }
}
