using System.Globalization;
using System.Text.RegularExpressions;
using Precalc.Generator.Requests;
using Precalc.IO;
using Precalc.IO.Text;

namespace Precalc.Build;

/// <summary>One PrecalcEvaluator item of a user's project.</summary>
internal sealed partial record EvaluatorItem(GenerationRequest Request, string? FormulasPath)
{
    /// <summary>In the order that Precalc.Build.targets writes them.</summary>
    private static readonly string[] FieldNames =
    [
        "Include",
        "Vertices",
        "Paths",
        "Through",
        "Avoiding",
        "ConflictOnly",
        "Gradient",
        "Namespace",
        "Visibility",
        "Fix",
        "FixFrom",
        "Formulas",
    ];

    public static EvaluatorItem Parse(string[] fields, string rootNamespace)
    {
        if (fields.Length != FieldNames.Length)
        {
            throw new InvalidInputException("Its name and metadata cannot contain '|'.");
        }

        Dictionary<string, string> metadata = FieldNames.Zip(fields).ToDictionary();
        EvaluatorShape shape = ReadShape(metadata);
        string? @namespace = NullIfEmpty(metadata["Namespace"]) ?? AsIdentifiers(rootNamespace);
        bool isInternal = IsSwitchedOn(metadata, "Visibility", on: "internal", off: "public");
        var request = new GenerationRequest(
            shape,
            @namespace,
            metadata["Include"],
            isInternal,
            hasGradient: IsSwitchedOn(metadata, "Gradient")
        );
        return new EvaluatorItem(request, FullPath(metadata["Formulas"]));
    }

    private static EvaluatorShape ReadShape(Dictionary<string, string> metadata)
    {
        if (!int.TryParse(metadata["Vertices"], NumberStyles.Integer, CultureInfo.InvariantCulture, out int n))
        {
            throw new InvalidInputException(
                $"Vertices is '{metadata["Vertices"]}', but it must be a whole number, as in Vertices=\"7\"."
            );
        }

        string[] paths = metadata["Paths"]
            .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Proposition[] chosen = new PathText(n).ReadAll(
            paths,
            NullIfEmpty(metadata["Through"]),
            NullIfEmpty(metadata["Avoiding"])
        );
        bool isConflictOnly = IsSwitchedOn(metadata, "ConflictOnly");
        if (isConflictOnly && chosen.Length > 0)
        {
            throw new InvalidInputException("ConflictOnly cannot go with Paths, Through or Avoiding.");
        }

        Dictionary<MassId, double> fixedMasses = FixedMassFile.Read([metadata["Fix"]], FullPath(metadata["FixFrom"]));
        return new EvaluatorShape(n, allPaths: !isConflictOnly && chosen.Length == 0, chosen, fixedMasses);
    }

    private static bool IsSwitchedOn(
        Dictionary<string, string> metadata,
        string name,
        string on = "true",
        string off = "false"
    )
    {
        string value = metadata[name];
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

    private static string? FullPath(string path) => path.Length == 0 ? null : Path.GetFullPath(path.Replace('\\', '/'));

    /// <summary>A project called 2d-maps has that as its root namespace, which becomes _2d_maps.</summary>
    private static string? AsIdentifiers(string rootNamespace) =>
        NullIfEmpty(NotInIdentifier().Replace(rootNamespace, "_"));

    [GeneratedRegex(@"[^\p{L}0-9_.]|(?<=^|\.)(?=[0-9])")]
    private static partial Regex NotInIdentifier();
}
