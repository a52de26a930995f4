using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences;

/// <summary>
/// The unnormalised plausibility of a path (§6.1): no vertex off the path fires, and none of its steps is blocked.
/// </summary>
public static class PathPlausibility
{
    /// <summary>The plausibility times a scale.</summary>
    public static T Of<T>(IMasses<T> masses, VertexPath path, T scale, ProductOrder order)
        where T : struct, IScalar<T>
    {
        T product = scale;
        int previous = 0;
        foreach (int vertex in path.Vertices)
        {
            product = TimesStep(product, previous, vertex);
            previous = vertex;
        }

        return TimesStep(product, previous, masses.VertexCount + 1);

        T TimesStep(T before, int a, int b) =>
            order == ProductOrder.ByStep ? before * Step(masses, a, b) : Step(masses, a, b, before);
    }

    /// <summary>The probability that no vertex between a and b fires, and that the step between them is open.</summary>
    public static T Step<T>(IMasses<T> masses, int a, int b)
        where T : struct, IScalar<T> => Step(masses, a, b, T.One);

    /// <summary>gap(a, b): the probability that no vertex between a and b fires.</summary>
    public static T Gap<T>(IMasses<T> masses, int a, int b)
        where T : struct, IScalar<T> => Gap(masses, a, b, T.One);

    /// <summary>The probability that none of some vertices fires.</summary>
    public static T NoneFires<T>(IMasses<T> masses, ReadOnlySpan<int> vertices)
        where T : struct, IScalar<T>
    {
        T product = T.One;
        foreach (int vertex in vertices)
        {
            product *= masses.NotP(vertex);
        }

        return product;
    }

    private static T Step<T>(IMasses<T> masses, int a, int b, T before)
        where T : struct, IScalar<T>
    {
        T product = Gap(masses, a, b, before);

        // The edges from vertex 0 and to vertex n + 1 are never blocked.
        bool isRealEdge = a >= 1 && b <= masses.VertexCount;
        return isRealEdge ? product * masses.NotQ(a, b) : product;
    }

    private static T Gap<T>(IMasses<T> masses, int a, int b, T before)
        where T : struct, IScalar<T>
    {
        T product = before;
        for (int vertex = a + 1; vertex < b; vertex++)
        {
            product *= masses.NotP(vertex);
        }

        return product;
    }
}

/// <summary>How the factors of a plausibility are grouped. Only the rounding and the cost differ.</summary>
public enum ProductOrder
{
    /// <summary>
    /// Each step is a product of its own, which all the paths that take it share in an expression graph.
    /// </summary>
    ByStep,

    /// <summary>One running product, which is the least work for a single path.</summary>
    ByVertex,
}
