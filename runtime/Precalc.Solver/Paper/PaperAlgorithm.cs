namespace Precalc.Solver;

/// <summary>The paper's new algorithm as printed in §6.1, §6.2.3 and §6.3.2. In sets, bit v is vertex v.</summary>
internal sealed class PaperAlgorithm<T>(Masses<T> masses) : IFormulas<T>
    where T : struct, IScalar<T>
{
    /// <summary>§6.3.2. The factor 1 − q_ij of Spt* is left out instead of divided out, so that q_ij may be 1.</summary>
    public T Conflict()
    {
        int n = masses.VertexCount;
        var substituted = new T[n + 1];
        T conflict = T.Zero;
        for (int j = 1; j <= n; j++)
        {
            T intoJ = T.Zero;
            for (int i = 1; i < j; i++)
            {
                T unfired = Product(i + 1, j - 1, t => masses.NotP(t));
                intoJ += masses.Q(i, j) * substituted[i] * masses.P(j) * unfired * Transfers((1 << i) | (1 << j), i, j);
            }

            substituted[j] = masses.P(j) - (masses.P(j) * conflict) - intoJ;
            conflict += intoJ;
        }

        return conflict;
    }

    /// <summary>1 − k, as printed. In doubles it loses its digits as k nears 1.</summary>
    public T Normalizer() => T.One - Conflict();

    /// <summary>§6.1.</summary>
    public T Plausibility(Proposition proposition)
    {
        var path = (VertexPath)proposition;
        int x = path.Index << 1;
        T product = Product(1, masses.VertexCount, i => Has(x, i) ? T.One : masses.NotP(i));
        for (int i = 1; i < path.Vertices.Length; i++)
        {
            product *= masses.NotQ(path.Vertices[i - 1], path.Vertices[i]);
        }

        return product;
    }

    /// <summary>§6.2.3.</summary>
    public T Support(Proposition proposition)
    {
        var path = (VertexPath)proposition;
        if (path.Vertices.IsEmpty)
        {
            return T.Zero;
        }

        (int first, int last) = (path.Vertices[0], path.Vertices[^1]);
        return masses.P(first)
            * (first == last ? T.One : masses.P(last))
            * Product(1, first - 1, j => masses.Q(j, first))
            * Product(last + 1, masses.VertexCount, j => masses.Q(last, j))
            * Plausibility(path)
            * Transfers(path.Index << 1, first, last);
    }

    private static bool Has(int set, int vertex) => ((set >> vertex) & 1) != 0;

    private static int Before(int set, int vertex) => int.Log2(set & ((1 << vertex) - 1));

    private static int After(int set, int vertex) => int.TrailingZeroCount(set & -(2 << vertex));

    private static T Product(int from, int to, Func<int, T> factor)
    {
        T product = T.One;
        for (int i = from; i <= to; i++)
        {
            product *= factor(i);
        }

        return product;
    }

    /// <summary>The sum over y, the internal vertices of x that are stated to be true.</summary>
    private T Transfers(int x, int first, int last)
    {
        int ends = (1 << first) | (1 << last);
        int inner = x & ~ends;
        int outside = ((2 << last) - (1 << first)) & ~x;
        T sum = T.Zero;
        int y = 0;
        do
        {
            T term = T.One;
            for (int k = first + 1; k < last; k++)
            {
                if (Has(x, k))
                {
                    term *= Has(y, k) ? masses.P(k) : masses.NotP(k) * BlockedOnward(Before(x, k), k, x, y | ends);
                }
            }

            sum += term * NoOtherVertex(x, y | ends, outside);
            y = (y - inner) & inner;
        } while (y != 0);
        return sum;
    }

    /// <summary>The sum over z of the products of ξ and ψ. Here z holds the vertices with z_t = ¬r_t.</summary>
    private T NoOtherVertex(int x, int stated, int outside)
    {
        T sum = T.Zero;
        int z = 0;
        do
        {
            T term = T.One;
            for (int rest = outside; rest != 0; rest &= rest - 1)
            {
                int t = int.TrailingZeroCount(rest);
                T xi = T.One;
                for (int u = Before(stated, t); u < t; u++)
                {
                    xi = Has(x | z, u) ? xi * masses.Q(u, t) : xi;
                }

                term *= Has(z, t) ? (T.One - xi) * BlockedOnward(t, t, x, stated) : xi;
            }

            sum += term;
            z = (z - outside) & outside;
        } while (z != 0);
        return sum;
    }

    /// <summary>The product of the doubts from one vertex to those of x after another, up to the next stated one.</summary>
    private T BlockedOnward(int from, int after, int x, int stated)
    {
        T product = T.One;
        for (int v = After(stated, after); v > after; v--)
        {
            product = Has(x, v) ? product * masses.Q(from, v) : product;
        }

        return product;
    }
}
