namespace Precalc.Tests;

/// <summary>Derivatives of normalised values, from the unnormalised ones at a mass of 0 and of 1, between which they are linear.</summary>
internal static class ExactDerivatives
{
    public static (double Conflict, double Support, double Plausibility) Of(
        Evidence evidence,
        Proposition path,
        MassId mass
    )
    {
        (IFormulas<Dyadic> here, IFormulas<Dyadic> low, IFormulas<Dyadic> high) = (At(evidence[mass]), At(0), At(1));
        (Dyadic z, Dyadic slope) = (here.Normalizer(), high.Normalizer() - low.Normalizer());
        return (
            -slope.ToDouble(),
            Quotient(formulas => formulas.Support(path)),
            Quotient(formulas => formulas.Plausibility(path))
        );

        double Quotient(Func<IFormulas<Dyadic>, Dyadic> value) =>
            (((value(high) - value(low)) * z) - (value(here) * slope)).Over(z * z);

        IFormulas<Dyadic> At(double value)
        {
            var masses = new Masses<Dyadic>(evidence.VertexCount, other =>
                Dyadic.From(other == mass ? value : evidence[other])
            );
            return evidence.VertexCount <= 4 ? new ClassicAlgorithm<Dyadic>(masses) : new Recurrences<Dyadic>(masses);
        }
    }
}
