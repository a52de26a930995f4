namespace Precalc.Tests;

/// <summary>The paper's worked results, as polynomial identities, for each algorithm and for the simplified program.</summary>
public class PaperIdentityTests
{
    [Fact]
    public void The_three_vertex_example_of_section_5_2_holds()
    {
        Masses<Polynomial> m = Symbols(3);
        Polynomial p1 = m.P(1),
            p2 = m.P(2),
            p3 = m.P(3),
            q12 = m.Q(1, 2),
            q13 = m.Q(1, 3),
            q23 = m.Q(2, 3);
        Polynomial k =
            p1 * p2 * q12
            + p1 * (1 - p2) * p3 * (q12 * q13 + q13 * q23 - q12 * q13 * q23)
            + p2 * p3 * q23
            - p1 * p2 * p3 * q12 * q23;

        AssertEverywhere(m, f => f.Conflict(), Program(3, 0)[0], k);
        AssertEverywhere(m, f => f.Normalizer(), Program(3, 1)[0], 1 - k);
        AssertPath(
            m,
            VertexPath.Of(1, 3),
            p1 * (1 - p2) * p3 * (1 - q13) * (q12 + (1 - q12) * q23),
            (1 - p2) * (1 - q13)
        );
    }

    [Fact]
    public void The_five_vertex_example_of_section_6_2_1_holds()
    {
        Masses<Polynomial> m = Symbols(5);
        Polynomial plausibility = (1 - m.P(2)) * (1 - m.P(5)) * (1 - m.Q(1, 3)) * (1 - m.Q(3, 4));
        Polynomial fired = m.P(3) * (m.Q(1, 2) + (1 - m.Q(1, 2)) * m.Q(2, 3));
        Polynomial unfired = (1 - m.P(3)) * m.Q(1, 4) * (m.Q(1, 2) + (1 - m.Q(1, 2)) * m.Q(2, 3) * m.Q(2, 4));

        AssertPath(
            m,
            VertexPath.Of(1, 3, 4),
            m.P(1) * m.P(4) * m.Q(4, 5) * plausibility * (fired + unfired),
            plausibility
        );
    }

    [Fact]
    public void Every_path_of_four_vertices_is_the_polynomial_of_the_classic_algorithm()
    {
        var classic = new ClassicAlgorithm<Polynomial>(Symbols(4));

        Assert.Equal(
            Samples
                .AllPaths(4)
                .SelectMany(path => new[] { classic.Support(path).Terms, classic.Plausibility(path).Terms }),
            Program(4, 2).Select(output => output.Terms)
        );
    }

    private static Masses<Polynomial> Symbols(int n) => new(n, mass => Polynomial.Variable(mass.IndexIn(n)));

    private static Polynomial[] Program(int n, int kernel) =>
        Polynomial.Expand(Expansion.Kernels(new EvaluatorShape(n, allPaths: true))[kernel].Program, n * (n + 1) / 2);

    private static void AssertPath(
        Masses<Polynomial> masses,
        VertexPath path,
        Polynomial support,
        Polynomial plausibility
    )
    {
        Polynomial[] table = Program(masses.VertexCount, 2);
        AssertEverywhere(masses, f => f.Support(path), table[2 * path.Index], support);
        AssertEverywhere(masses, f => f.Plausibility(path), table[(2 * path.Index) + 1], plausibility);
    }

    private static void AssertEverywhere(
        Masses<Polynomial> masses,
        Func<IFormulas<Polynomial>, Polynomial> result,
        Polynomial emitted,
        Polynomial expected
    )
    {
        Assert.Equal(expected.Terms, emitted.Terms);
        Assert.Equal(expected.Terms, result(new Recurrences<Polynomial>(masses)).Terms);
        Assert.Equal(expected.Terms, result(new PaperAlgorithm<Polynomial>(masses)).Terms);
        Assert.Equal(expected.Terms, result(new ClassicAlgorithm<Polynomial>(masses)).Terms);
    }
}
