using System.Text;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Formulas;

/// <summary>Writes formulas.md, small enough for GitHub to render.</summary>
internal static class FormulaPage
{
    private const int MaxLength = 300_000;
    private const int MaxFormulaLength = MaxLength / 2;

    /// <summary>Beyond these, typeset lines grow wider than a page, and slow to draw.</summary>
    private const int MaxTypesetVertices = 5;

    /// <summary>Beyond these, the conflict alone would fill several pages.</summary>
    private const int MaxDenseVertices = 12;

    private const string TooManyTerms =
        "\nThese formulas have too many terms to write out. The source says how its loops sum them.\n";

    public static string Write(GenerationRequest request)
    {
        EvaluatorShape shape = request.Shape;
        var page = new StringBuilder(Introduction(request));
        bool isDense = shape.HasAllPaths || shape.FixedMasses.Count == 0;
        if (isDense && shape.VertexCount > MaxDenseVertices)
        {
            return page + TooManyTerms;
        }

        page.Append(Heading("Conflict")).Append(Block(shape, FormulaKind.Conflict, path: null));

        int written = 0;
        while (written < shape.RowCount && page.Length < MaxLength)
        {
            Proposition path = shape.PropositionAt(written);
            page.Append(Heading($"Path {path}"));
            page.Append(Block(shape, FormulaKind.Support, path)).Append(Block(shape, FormulaKind.Plausibility, path));
            written++;
        }

        int left = shape.RowCount - written;
        string closing =
            left > 0 ? $"\nThe other {left} paths do not fit this page. `precalc formula` prints any of them.\n" : "";
        return page + closing;
    }

    private static string Introduction(GenerationRequest request) =>
        $"""
            # Formulas of {request.ClassName}

            Made by `{request.Command}`.

            Vertex i *fires* with probability `p_i`: the path must then visit it. The step from i to j is *blocked* with
            probability `q_itoj`. Divide Spt\* and Pls\* by 1 − k for the normalised support and plausibility.

            """.ReplaceLineEndings("\n");

    private static string Heading(string title) => $"\n## {title}\n";

    private static string Block(EvaluatorShape shape, FormulaKind kind, Proposition? path)
    {
        bool isTypeset = shape.VertexCount <= MaxTypesetVertices;
        string? body = Print(new Formula(kind, shape.VertexCount, path, shape.FixedMasses), isTypeset);
        if (body is null)
        {
            return TooManyTerms;
        }

        if (body.Length > MaxFormulaLength)
        {
            return $"\nThe {kind.ToString().ToLowerInvariant()} is too long for this page. `precalc formula` prints it.\n";
        }

        string language = isTypeset ? "math" : "text";
        return $"\n```{language}\n{body}\n```\n";
    }

    private static string? Print(Formula formula, bool isTypeset)
    {
        try
        {
            return formula.Print(isTypeset ? FormulaFormat.Latex : FormulaFormat.Text);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
