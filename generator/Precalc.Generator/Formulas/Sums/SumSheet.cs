using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Reading;
using Precalc.Generator.Formulas.Sheets;

namespace Precalc.Generator.Formulas.Sums;

/// <summary>Sets out a formula with Σ and ∏, and says what its letters stand for in this graph.</summary>
internal static class SumSheet
{
    public static readonly Paragraph HowToRead = new(
        "p(3) is p_3, and q(1,2) is q_1to2. Σ[…] sums the rest of its term, and ∏[…] multiplies the next factor, "
            + "over every value of the new letters that meets the conditions."
    )
    {
        IsForTextOnly = true,
    };

    public static List<Paragraph> Of(FormulaRequest request, PartValues? values)
    {
        SumForm form = FormOf(request);
        var formula = new Equation(request.TitleWithSets, form.Formula)
        {
            Value = values is null ? null : ValueText.Of(values.Total),
        };
        return
        [
            new Paragraph(Explanation: null, formula)
            {
                List = [Size(request.VertexCount), .. request.Sets, .. Ends(request)],
            },
            .. form.Definitions.Select(definition => WithValues(definition, request, values)),
            .. FixedMassList.Of(request.Shape),
            HowToRead,
        ];
    }

    /// <summary>The support and the plausibility of whichever path.</summary>
    public static List<Paragraph> OfAnyPath(int vertexCount) =>
        [
            new Paragraph(
                "S is the set of the vertices of a path, and first and last are its ends. The empty path has no support.",
                new Equation("Spt*(S)", SumForms.SupportOfPath.Formula)
            )
            {
                List = [Size(vertexCount)],
            },
            .. SumForms.SupportOfPath.Definitions.Select(definition => definition.Paragraph),
            HowToRead,
        ];

    /// <summary>Z as an expansion sums it, with no difference.</summary>
    public static Paragraph[] OfNormalizer(int vertexCount) =>
        [
            new(
                Explanation: null,
                new Equation("Z", "∏[1 ≤ t ≤ n] (1 - p(t)) + Σ[1 ≤ a ≤ n] z(a)*∏[a < t ≤ n] (1 - p(t))")
            )
            {
                List = [Size(vertexCount)],
            },
            new(
                Quantity.Z.Explain("b"),
                new Equation(
                    "z(b)",
                    "p(b)*(∏[1 ≤ t < b] (1 - p(t)) + Σ[1 ≤ a < b] z(a)*reach(a,b)*∏[a < t < b] (1 - p(t)))"
                )
            ),
            new(
                "The probability that an open route leads from a to b. The code sums it without a difference.",
                new Equation("reach(a,b)", "1 - cut(a,b)")
            ),
            SumForms.Cut(Quantity.Cut, remark: "").Paragraph,
            SumForms.Blocked.Paragraph,
        ];

    private static SumForm FormOf(FormulaRequest request) =>
        (request.Kind, request.Path) switch
        {
            (FormulaKind.Conflict, _) => SumForms.Conflict,
            (FormulaKind.Support, VertexPath) => SumForms.SupportOfPath,
            (FormulaKind.Support, PathPattern pattern) => new PatternSumForms(pattern).Support(),
            (_, PathPattern pattern) => new PatternSumForms(pattern).Plausibility(),
            _ => SumForms.PlausibilityOfPath,
        };

    private static Equation Size(int vertexCount) => new("n", $"{vertexCount}");

    private static Equation[] Ends(FormulaRequest request)
    {
        if (request.Path is not VertexPath path)
        {
            return [];
        }

        var last = new Equation("last", path.Vertices.IsEmpty ? "0" : $"{path.Vertices[^1]}");
        return request.Kind == FormulaKind.Support ? [new Equation("first", $"{path.Vertices[0]}"), last] : [last];
    }

    private static Paragraph WithValues(Definition definition, FormulaRequest request, PartValues? values)
    {
        if (values is null || definition.Quantity is null)
        {
            return definition.Paragraph;
        }

        if (definition.Quantity == Quantity.Plausibility)
        {
            string value = ValueText.Of(values.Plausibility(request.Path!));
            return new Paragraph(
                definition.Explanation,
                [definition.Cases[0] with { Value = value }, .. definition.Cases[1..]]
            );
        }

        IEnumerable<Equation> list = values
            .Of(definition.Quantity)
            .Select(known => new Equation(
                $"{definition.Quantity.Name}({string.Join(',', known.Arguments)})",
                ValueText.Of(known.Value)
            ));
        return definition.Paragraph with { List = [.. list] };
    }
}
