using Precalc.Generator.Expansion;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Solver.Paper;
using Precalc.Tests.Support;

namespace Precalc.Tests.Recurrences;

/// <summary>
/// The paper's worked results, as polynomial identities, for each algorithm and for the simplified program.
/// </summary>
public class PaperIdentityTests
{
    [Fact]
    public void The_three_vertex_example_of_section_5_2_holds()
    {
        Masses<Polynomial> masses = Polynomial.MassesOf(3);
        (Polynomial p1, Polynomial p2, Polynomial p3) = (masses.P(1), masses.P(2), masses.P(3));
        (Polynomial q12, Polynomial q13, Polynomial q23) = (masses.Q(1, 2), masses.Q(1, 3), masses.Q(2, 3));
        Polynomial k12 = p1 * p2 * q12;
        Polynomial k13 = p1 * (1 - p2) * p3 * (q12 * q13 + q13 * q23 - q12 * q13 * q23);
        Polynomial k23 = p2 * p3 * q23 - p1 * p2 * p3 * q12 * q23;
        Polynomial conflict = k12 + k13 + k23;
        KernelSet kernels = KernelsOfAllPaths(3);

        AssertEverywhere(
            conflict,
            masses,
            formulas => formulas.Conflict(),
            Polynomial.OutputsOf(kernels.Conflict, 3)[0]
        );
        AssertEverywhere(
            1 - conflict,
            masses,
            formulas => formulas.Normalizer(),
            Polynomial.OutputsOf(kernels.Normalizer, 3)[0]
        );
        AssertPath(
            masses,
            VertexPath.Of(1, 3),
            support: p1 * (1 - p2) * p3 * (1 - q13) * (q12 + (1 - q12) * q23),
            plausibility: (1 - p2) * (1 - q13)
        );
    }

    [Fact]
    public void The_five_vertex_example_of_section_6_2_1_holds()
    {
        Masses<Polynomial> m = Polynomial.MassesOf(5);
        Polynomial plausibility = (1 - m.P(2)) * (1 - m.P(5)) * (1 - m.Q(1, 3)) * (1 - m.Q(3, 4));
        Polynomial ends = m.P(1) * m.P(4) * m.Q(4, 5);
        Polynomial ifThreeFires = m.P(3) * (m.Q(1, 2) + (1 - m.Q(1, 2)) * m.Q(2, 3));
        Polynomial ifNot = (1 - m.P(3)) * m.Q(1, 4) * (m.Q(1, 2) + (1 - m.Q(1, 2)) * m.Q(2, 3) * m.Q(2, 4));

        AssertPath(m, VertexPath.Of(1, 3, 4), support: ends * plausibility * (ifThreeFires + ifNot), plausibility);
    }

    [Fact]
    public void Every_path_of_four_vertices_is_the_polynomial_of_the_classic_algorithm()
    {
        IFormulas<Polynomial> classic = ClassicAlgorithm.Combine(Polynomial.MassesOf(4));
        IEnumerable<Polynomial> expected = Samples
            .AllPaths(4)
            .SelectMany(path => new[] { classic.Support(path), classic.Plausibility(path) });

        Polynomial[] table = Polynomial.OutputsOf(KernelsOfAllPaths(4).Table, 4);

        Assert.Equal(expected.Select(value => value.Terms), table.Select(value => value.Terms));
    }

    private static KernelSet KernelsOfAllPaths(int n) => Plans.ExpandInFull(new EvaluatorShape(n, allPaths: true));

    private static void AssertPath(
        Masses<Polynomial> masses,
        VertexPath path,
        Polynomial support,
        Polynomial plausibility
    )
    {
        Polynomial[] table = Polynomial.OutputsOf(KernelsOfAllPaths(masses.VertexCount).Table, masses.VertexCount);
        AssertEverywhere(support, masses, formulas => formulas.Support(path), emitted: table[2 * path.Index]);
        AssertEverywhere(
            plausibility,
            masses,
            formulas => formulas.Plausibility(path),
            emitted: table[(2 * path.Index) + 1]
        );
    }

    private static void AssertEverywhere(
        Polynomial expected,
        Masses<Polynomial> masses,
        Func<IFormulas<Polynomial>, Polynomial> result,
        Polynomial emitted
    )
    {
        Assert.Equal(expected.Terms, emitted.Terms);
        Assert.Equal(expected.Terms, result(new GraphFormulas<Polynomial>(masses)).Terms);
        Assert.Equal(expected.Terms, result(new PaperAlgorithm<Polynomial>(masses)).Terms);
        Assert.Equal(expected.Terms, result(ClassicAlgorithm.Combine(masses)).Terms);
    }
}
