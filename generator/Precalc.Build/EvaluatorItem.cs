using System.Globalization;
using System.Text.RegularExpressions;
using Precalc.Build.Tasks;
using Precalc.Generator;
using Precalc.Generator.Requests;
using Precalc.IO;
using Precalc.IO.Text;

namespace Precalc.Build;

/// <summary>One PrecalcEvaluator item of a user's project.</summary>
/// <param name="Entry">As it was written.</param>
/// <param name="Request">What it asks for.</param>
/// <param name="FormulasFile">Where the user wants a copy of the formulas.</param>
internal sealed partial record EvaluatorItem(RequestEntry Entry, ClassRequest Request, string? FormulasFile)
{
    /// <summary>The kernels call static methods of nuint.</summary>
    private const int OldestLanguageForSource = 11;

    private bool IsSourceOnly => Request.Packaging is null;

    public static EvaluatorItem Parse(RequestEntry item, RequestEntry project)
    {
        EvaluatorRequest asked =
            item[MetadataNames.Window].Length > 0
                ? EvaluatorRequest.ForWindow(ReadWidth(item))
                : ReadGraph(item, project);
        asked = asked with
        {
            ClassName = item.Name,
            Namespace = NullIfEmpty(item[MetadataNames.Namespace])
                ?? NullIfEmpty(AsIdentifiers(project["RootNamespace"])),
            IsInternal = IsSwitchedOn(item, MetadataNames.Visibility, on: "internal", off: "public"),
            VertexBeliefs = IsSwitchedOn(item, MetadataNames.VertexBeliefs),
        };
        ClassRequest request = asked.Check(ReadPackaging(item, project));

        string? formulas = FullPath(item[MetadataNames.Formulas], project);
        bool isFolder = Path.EndsInDirectorySeparator(formulas) || Directory.Exists(formulas);
        return new EvaluatorItem(item, request, isFolder ? Path.Combine(formulas!, $"{item.Name}.md") : formulas);
    }

    /// <summary>Null for an empty path.</summary>
    public static string? FullPath(string path, RequestEntry project) =>
        path.Length == 0 ? null : Path.GetFullPath(path.Replace('\\', '/'), Path.GetDirectoryName(project.Name)!);

    /// <summary>What the build does with one of the generated files.</summary>
    public FileRole RoleOf(string fileName)
    {
        bool hasUsersClass =
            Path.GetExtension(fileName) == ".cs"
            && !fileName.EndsWith(GeneratedFiles.KernelsEnding, StringComparison.Ordinal);
        if (hasUsersClass && (IsSourceOnly || Request.HasFrontApart))
        {
            return FileRole.Source;
        }

        return fileName == $"{Request.AssemblyName}.dll" && !IsSourceOnly ? FileRole.Assembly : FileRole.Other;
    }

    /// <summary>Where the user wants a copy of a generated file, if anywhere. The pages of a range go beside its index.</summary>
    public string? PlaceForCopyOf(string fileName)
    {
        if (FormulasFile is null || Path.GetExtension(fileName) != ".md")
        {
            return null;
        }

        return fileName == Request.FormulasName
            ? FormulasFile
            : Path.Combine(Path.GetDirectoryName(FormulasFile)!, fileName);
    }

    private static Packaging? ReadPackaging(RequestEntry item, RequestEntry project)
    {
        bool isCSharp = project["Language"] == "C#";
        if (!IsSwitchedOn(item, MetadataNames.SourceOnly))
        {
            return new Packaging(HostAssembly: project["AssemblyName"], HostCompilesFront: isCSharp);
        }

        if (!isCSharp)
        {
            throw new InvalidInputException($"SourceOnly needs a C# project, and this one is {project["Language"]}.");
        }

        string language = project["LangVersion"];
        bool isNumber = decimal.TryParse(
            language,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out decimal version
        );
        return isNumber && version < OldestLanguageForSource
            ? throw new InvalidInputException(
                $"SourceOnly needs a LangVersion of {OldestLanguageForSource} or later, and it is {language}. Raise LangVersion, or leave SourceOnly out."
            )
            : null;
    }

    private static int ReadWidth(RequestEntry item)
    {
        // A switch that is off asks for nothing.
        bool IsGiven(string name) =>
            item[name].Length > 0 && !item[name].Equals("false", StringComparison.OrdinalIgnoreCase);
        if (Array.Find(MetadataNames.OfGraphs, IsGiven) is string other)
        {
            throw new InvalidInputException($"Window cannot go with {other}.");
        }

        string text = item[MetadataNames.Window];
        return int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int width)
            ? width
            : throw new InvalidInputException($"Window is '{text}', but it must be a whole number such as 8.");
    }

    private static EvaluatorRequest ReadGraph(RequestEntry item, RequestEntry project)
    {
        string vertices = NullIfEmpty(item[MetadataNames.Vertices])
            ?? throw new InvalidInputException("Give the number of vertices as Vertices, or a window as Window.");
        var sizes = Sizes.Parse(vertices, MetadataNames.Vertices);
        string[] paths = item[MetadataNames.Paths]
            .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Proposition[] chosen = new PathText(sizes.Smallest).ReadAll(
            paths,
            NullIfEmpty(item[MetadataNames.Through]),
            NullIfEmpty(item[MetadataNames.Avoiding])
        );
        bool isConflictOnly = IsSwitchedOn(item, MetadataNames.ConflictOnly);
        if (isConflictOnly && chosen.Length > 0)
        {
            throw new InvalidInputException("ConflictOnly cannot go with Paths, Through or Avoiding.");
        }

        return EvaluatorRequest.For(sizes) with
        {
            Paths = chosen,
            ConflictOnly = isConflictOnly,
            Gradient = IsSwitchedOn(item, MetadataNames.Gradient),
            FixedMasses = FixedMassFile.Read([item[MetadataNames.Fix]], FullPath(item[MetadataNames.FixFrom], project)),
        };
    }

    private static bool IsSwitchedOn(RequestEntry item, string name, string on = "true", string off = "false")
    {
        string value = item[name];
        if (value.Equals(on, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (value.Length == 0 || value.Equals(off, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        throw new InvalidInputException($"{name} is '{value}', but it must be {on} or {off}.");
    }

    private static string? NullIfEmpty(string value) => value.Length == 0 ? null : value;

    /// <summary>A project called 2d-maps has that as its root namespace, which becomes _2d_maps.</summary>
    private static string AsIdentifiers(string rootNamespace) => NotInIdentifier().Replace(rootNamespace, "_");

    [GeneratedRegex(@"[^\p{L}0-9_.]|(?<=^|\.)(?=[0-9])")]
    private static partial Regex NotInIdentifier();
}
