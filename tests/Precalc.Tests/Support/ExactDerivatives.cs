using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Tests.Support;

/// <summary>
/// Derivatives of normalised values, from the unnormalised ones at a mass of 0 and of 1, between which they are linear.
/// </summary>
internal sealed record ExactDerivatives(double Conflict, double Support, double Plausibility)
{
    /// <summary>
    /// Beyond this it is too slow for so many evaluations, and the recurrences, which it judges elsewhere, stand in.
    /// </summary>
    private const int MostVerticesForClassic = 4;

    public static ExactDerivatives Of(Evidence evidence, Proposition path, MassId mass)
    {
        IFormulas<Dyadic> here = Formulas(evidence);
        IFormulas<Dyadic> atZero = Formulas(Samples.With(evidence, mass, 0));
        IFormulas<Dyadic> atOne = Formulas(Samples.With(evidence, mass, 1));
        Dyadic z = here.Normalizer();
        Dyadic slopeOfZ = atOne.Normalizer() - atZero.Normalizer();
        return new ExactDerivatives(
            -slopeOfZ.ToDouble(),
            OfQuotient(formulas => formulas.Support(path)),
            OfQuotient(formulas => formulas.Plausibility(path))
        );

        double OfQuotient(Func<IFormulas<Dyadic>, Dyadic> valueOf)
        {
            Dyadic slope = valueOf(atOne) - valueOf(atZero);
            return ((slope * z) - (valueOf(here) * slopeOfZ)).Over(z * z);
        }
    }

    private static IFormulas<Dyadic> Formulas(Evidence evidence) =>
        evidence.VertexCount <= MostVerticesForClassic
            ? Algorithms.ExactClassic(evidence)
            : new GraphFormulas<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));
}
