using Precalc.Generator.Formulas.Sheets;

namespace Precalc.Generator.Formulas.Sums;

/// <summary>States the fixed masses beside a formula that they cannot be folded into.</summary>
internal static class FixedMassList
{
    /// <summary>Fewer doubts than the three longest steps have are listed one by one.</summary>
    private const int FewestLengthsForRule = 3;

    public static Paragraph[] Of(EvaluatorShape shape)
    {
        if (shape.FixedMasses.Count == 0)
        {
            return [];
        }

        int n = shape.VertexCount;
        int shortest = ShortestOfLikeSteps(shape);
        Equation[] rule =
            shortest < n
                ?
                [
                    new(
                        "q(u,v)",
                        ValueText.OfMass(shape.FixedMasses[MassId.Doubt(1, n)]),
                        $"1 ≤ u, u+{shortest} ≤ v ≤ n"
                    ),
                ]
                : [];
        IEnumerable<Equation> others = shape
            .FixedMasses.Where(known => known.Key.To - known.Key.From < shortest)
            .OrderBy(known => (known.Key.IsDoubt, known.Key.From, known.Key.To))
            .Select(known => new Equation($"{known.Key}", ValueText.OfMass(known.Value)));
        return [new Paragraph("The fixed masses.", rule) { List = [.. others] }];
    }

    /// <summary>The length from which every step has one fixed doubt, as in a banded graph, or else n.</summary>
    private static int ShortestOfLikeSteps(EvaluatorShape shape)
    {
        int n = shape.VertexCount;
        if (n <= FewestLengthsForRule || !shape.FixedMasses.TryGetValue(MassId.Doubt(1, n), out double longest))
        {
            return n;
        }

        int shortest = n - 1;
        while (shortest > 1 && AllHaveDoubt(shortest - 1, longest))
        {
            shortest--;
        }

        return n - shortest >= FewestLengthsForRule ? shortest : n;

        bool AllHaveDoubt(int length, double doubt) =>
            Enumerable
                .Range(1, n - length)
                .All(from =>
                    shape.FixedMasses.GetValueOrDefault(MassId.Doubt(from, from + length), double.NaN) == doubt
                );
    }
}
