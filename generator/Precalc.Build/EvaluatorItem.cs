using System.Globalization;
using System.Text.RegularExpressions;
using Precalc.Generator;

namespace Precalc.Build;

/// <summary>One PrecalcEvaluator item, from the fields that Precalc.Build.targets writes.</summary>
internal sealed partial record EvaluatorItem(GenerationRequest Request, string? FormulasFile)
{
    public static EvaluatorItem Parse(string[] fields, string rootNamespace)
    {
        if (
            fields
            is not [
                var name,
                var vertices,
                var paths,
                var through,
                var avoiding,
                var conflictOnly,
                var gradient,
                var @namespace,
                var visibility,
                var fix,
                var fixFrom,
                var formulas,
            ]
        )
        {
            throw new InvalidInputException("Its name and metadata cannot contain '|'.");
        }

        if (!int.TryParse(vertices, NumberStyles.Integer, CultureInfo.InvariantCulture, out int n))
        {
            throw new InvalidInputException(
                $"Vertices is '{vertices}', but it must be a whole number, as in Vertices=\"7\"."
            );
        }

        Proposition[] chosen = PathText.Parse(
            paths.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            through.Length > 0 ? through : null,
            avoiding.Length > 0 ? avoiding : null,
            n,
            null
        );
        bool noPaths = Is("ConflictOnly", conflictOnly, "true", "false");
        if (noPaths && chosen.Length > 0)
        {
            throw new InvalidInputException("ConflictOnly cannot go with Paths, Through or Avoiding.");
        }

        var shape = new EvaluatorShape(
            n,
            allPaths: !noPaths && chosen.Length == 0,
            chosen,
            FixedMasses.Read([fix], OptionalFile(fixFrom))
        );
        string? inherited = rootNamespace.Length == 0 ? null : NotInIdentifier().Replace(rootNamespace, "_");
        return new EvaluatorItem(
            new GenerationRequest(
                shape,
                @namespace.Length > 0 ? @namespace : inherited,
                name,
                Is("Visibility", visibility, "internal", "public")
            )
            {
                HasGradient = Is("Gradient", gradient, "true", "false"),
            },
            OptionalFile(formulas)
        );
    }

    private static string? OptionalFile(string path) =>
        path.Length == 0 ? null : Path.GetFullPath(path.Replace('\\', '/'));

    private static bool Is(string metadata, string value, string chosen, string usual) =>
        value.Equals(chosen, StringComparison.OrdinalIgnoreCase)
        || (
            value.Length == 0 || value.Equals(usual, StringComparison.OrdinalIgnoreCase)
                ? false
                : throw new InvalidInputException($"{metadata} is '{value}', but it must be {chosen} or {usual}.")
        );

    /// <summary>A project called 2d-maps has that as its root namespace.</summary>
    [GeneratedRegex(@"[^\p{L}0-9_.]|(?<=^|\.)(?=[0-9])")]
    private static partial Regex NotInIdentifier();
}
