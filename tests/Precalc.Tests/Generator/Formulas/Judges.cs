using Precalc.Generator.Formulas.Choice;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Solver.Paper;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>Evidence for printed formulas, and their values from elsewhere.</summary>
internal static class Judges
{
    /// <summary>Masses of two digits, which keep exact arithmetic quick. A share of the doubts is 0 or 1.</summary>
    public static Evidence Typed(int n, Random random, double certainShare = 0) =>
        Samples.FromEachMass(n, mass =>
            mass.IsDoubt && random.NextDouble() < certainShare ? random.Next(2) : random.Next(1, 100) / 100.0
        );

    public static IFormulas<Rational> Classic(Evidence evidence) =>
        ClassicAlgorithm.Combine(new Masses<Rational>(evidence, Rational.FromMass));

    public static double BySolver(Evidence evidence, Asked asked)
    {
        Answer answer = Algorithms.SolveAsLarge(
            evidence,
            new Query { Chosen = asked.Path is null ? [] : [asked.Path] }
        );
        return asked.Kind switch
        {
            FormulaKind.Conflict => answer.Conflict.Value,
            FormulaKind.Support => answer.Chosen[0].Support.Value * answer.Normalizer.Value,
            _ => answer.Chosen[0].Plausibility.Value * answer.Normalizer.Value,
        };
    }
}
