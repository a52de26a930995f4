namespace Precalc.Generator.Checking;

/// <summary>Checks the support and the plausibility of visiting each vertex.</summary>
/// <remarks>
/// Both follow from the normalizers of two other graphs. The plausibility is Z with the vertex made certain. The support is
/// 1 minus the plausibility of avoiding the vertex, which is Z with every step to it blocked, and with it quiet.
/// </remarks>
/// <param name="judge">An evaluator of that size whose Z has been checked, and which has no fixed masses.</param>
internal sealed class VertexVerifier(Evaluator judge)
{
    /// <summary>Returns the largest absolute error.</summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public double Verify(Width[] widths, Evidence[] scenarios, CancellationToken cancellation)
    {
        (int n, int count) = (judge.Shape.VertexCount, scenarios.Length);
        BeliefInterval[][] expected = Array.ConvertAll(scenarios, IntervalsOf);
        (double[] p, double[] q) = CheckScenarios.AsBatch(scenarios);
        double worst = 0;
        foreach ((string name, Evaluator evaluator, _) in widths)
        {
            cancellation.ThrowIfCancellationRequested();

            // A batch runs the kernel of one scenario on each.
            (double[] support, double[] plausibility) = (new double[n * count], new double[n * count]);
            evaluator.VertexBeliefsBatch(p, q, new double[count], new double[count], support, plausibility);
            for (int place = 0; place < support.Length; place++)
            {
                (int index, int scenario) = Math.DivRem(place, count);
                BeliefInterval known = expected[scenario][index];
                worst = Math.Max(worst, Compare(name, $"support of vertex {index + 1}", support[place], known.Support));
                worst = Math.Max(
                    worst,
                    Compare(name, $"plausibility of vertex {index + 1}", plausibility[place], known.Plausibility)
                );
            }
        }

        return worst;
    }

    private static double Compare(string form, string what, double actual, double expected) =>
        Tolerances.CheckedError(actual, expected, floor: 1, () =>
            $"The {form}form gives {actual} for the {what}, but the normalizers give {expected}."
        );

    private BeliefInterval[] IntervalsOf(Evidence evidence)
    {
        double normalizer = NormalizerWith(_ => null);
        return [.. Enumerable.Range(1, evidence.VertexCount).Select(IntervalOf)];

        BeliefInterval IntervalOf(int vertex)
        {
            var own = MassId.Credibility(vertex);
            double ifCertain = NormalizerWith(mass => mass == own ? 1 : null);
            double ifCutOff = NormalizerWith(mass => mass == own ? 0 : (mass.To == vertex ? 1 : null));
            return new BeliefInterval(1 - ((1 - evidence[own]) * ifCutOff / normalizer), ifCertain / normalizer);
        }

        double NormalizerWith(Func<MassId, double?> changeOf)
        {
            double[] masses = [.. MassId.All(evidence.VertexCount).Select(mass => changeOf(mass) ?? evidence[mass])];
            return judge.Normalizer(masses.AsSpan(0, evidence.VertexCount), masses.AsSpan(evidence.VertexCount));
        }
    }
}
