using System.Text;

namespace Precalc.Generator;

/// <summary>Writes formulas.md, small enough for GitHub to render.</summary>
internal static class FormulaPage
{
    private const int MaxLength = 300_000;

    /// <summary>Beyond these, typeset lines grow wider than a page, and slow to draw.</summary>
    private const int MaxTypesetVertices = 5;

    public static string Write(GenerationRequest request)
    {
        EvaluatorShape shape = request.Shape;
        var page = new StringBuilder(
            $"""
            # Formulas of {request.ClassName}

            Made by `{request.Command}`.

            Vertex i *fires* with probability `p_i`: the path must then visit it. The step from i to j is *blocked* with
            probability `q_itoj`. Divide Spt\* and Pls\* by 1 − k for the normalised support and plausibility.

            """.ReplaceLineEndings("\n")
        );
        Section("Conflict", null, FormulaKind.Conflict);
        int written = 0;
        for (; written < shape.RowCount && page.Length < MaxLength; written++)
        {
            Section(
                $"Path {shape.PropositionAt(written)}",
                shape.PropositionAt(written),
                FormulaKind.Support,
                FormulaKind.Plausibility
            );
        }

        return page
            + (
                written < shape.RowCount
                    ? $"\nThe other {shape.RowCount - written} paths do not fit this page. `precalc formula` prints any of them.\n"
                    : ""
            );

        void Section(string heading, Proposition? path, params FormulaKind[] kinds)
        {
            page.Append("\n## ").Append(heading).Append('\n');
            foreach (FormulaKind kind in kinds)
            {
                bool typeset = shape.VertexCount <= MaxTypesetVertices;
                string body = new Formula(kind, shape.VertexCount, path, shape.FixedMasses).Print(
                    typeset ? FormulaFormat.Latex : FormulaFormat.Text
                );
                page.Append(
                    body.Length > MaxLength / 2
                        ? $"\nThe {kind.ToString().ToLowerInvariant()} is too long for this page. `precalc formula` prints it.\n"
                        : $"\n```{(typeset ? "math" : "text")}\n{body}\n```\n"
                );
            }
        }
    }
}
