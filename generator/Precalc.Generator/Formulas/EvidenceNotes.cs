using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Reading;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Formulas;

/// <summary>What else it takes to follow a result by hand: the masses, the vertices' names, and the division by Z.</summary>
internal static class EvidenceNotes
{
    public static IEnumerable<Paragraph> Of(
        FormulaRequest request,
        Evidence evidence,
        IEnumerable<MassId> massesUsed,
        WideDouble total
    )
    {
        MassId[] masses = [.. massesUsed];
        if (masses.Length > 0)
        {
            yield return new Paragraph($"The evidence{Names(evidence, masses)}.")
            {
                List = [.. masses.Select(mass => new Equation($"{mass}", ValueText.OfMass(evidence[mass])))],
            };
        }

        if (request.Kind != FormulaKind.Conflict)
        {
            yield return Normalised(request, PartValues.TryNormalizer(evidence), total);
        }
    }

    private static string Names(Evidence evidence, MassId[] masses)
    {
        var labels = new VertexLabels(evidence.VertexCount, evidence.Names);
        IEnumerable<int> vertices = masses.SelectMany(mass => new[] { mass.From, mass.To }).Distinct().Order();
        return evidence.Names is null ? "" : $", on the vertices {string.Join(", ", vertices.Select(labels.Of))}";
    }

    private static Paragraph Normalised(FormulaRequest request, WideDouble? normalizer, WideDouble total)
    {
        string belief = request.Kind == FormulaKind.Support ? "support" : "plausibility";
        if (normalizer is not WideDouble z)
        {
            return new Paragraph($"Divide by Z = 1 - k for the normalised {belief}.");
        }

        return z.IsZero
            ? new Paragraph($"The evidence is in total conflict, so there is no normalised {belief}.")
            : new Paragraph($"Divided by Z = 1 - k = {ValueText.Of(z)}, the {belief} is {ValueText.Of(total / z)}.");
    }
}
