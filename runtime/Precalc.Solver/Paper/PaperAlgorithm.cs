using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Paper;

/// <summary>
/// The paper's new algorithm as printed in §6.1, §6.2.3 and §6.3.2. It is a judge, so it shares no formula with the
/// recurrences.
/// </summary>
/// <remarks>
/// It sums over sets of vertices, in which bit v is vertex v. The paper's x is the path, its y the path's vertices that
/// are stated to be true, and its z the vertices off the path that an open edge reaches.
/// </remarks>
internal sealed class PaperAlgorithm<T>(Masses<T> masses) : IFormulas<T>
    where T : struct, IScalar<T>
{
    /// <summary>
    /// §6.3.2. The factor 1 − q_ij of Spt* is left out instead of divided out, so that q_ij may be 1.
    /// </summary>
    public T Conflict()
    {
        int n = masses.VertexCount;

        // What the paper substitutes for p_i: that i fires, with no conflict up to it.
        var substituted = new T[n + 1];
        T conflict = T.Zero;
        for (int j = 1; j <= n; j++)
        {
            T intoJ = T.Zero;
            for (int i = 1; i < j; i++)
            {
                T unfired = Product(i + 1, j - 1, masses.NotP);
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
        int visited = SetOf(path);
        T product = Product(1, masses.VertexCount, i => Has(visited, i) ? T.One : masses.NotP(i));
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

        int first = path.Vertices[0];
        int last = path.Vertices[^1];
        T endsFire = masses.P(first) * (first == last ? T.One : masses.P(last));
        T nothingBefore = Product(1, first - 1, j => masses.Q(j, first));
        T nothingAfter = Product(last + 1, masses.VertexCount, j => masses.Q(last, j));
        return endsFire * nothingBefore * nothingAfter * Plausibility(path) * Transfers(SetOf(path), first, last);
    }

    private static int SetOf(VertexPath path) => path.Index << 1;

    private static bool Has(int set, int vertex) => ((set >> vertex) & 1) != 0;

    private static int LastBefore(int set, int vertex) => int.Log2(set & ((1 << vertex) - 1));

    private static int FirstAfter(int set, int vertex) => int.TrailingZeroCount(set & -(2 << vertex));

    /// <summary>Counts through the subsets of a set. The empty one follows the whole.</summary>
    private static int NextSubset(int subset, int set) => (subset - set) & set;

    private static T Product(int from, int to, Func<int, T> factor)
    {
        T product = T.One;
        for (int i = from; i <= to; i++)
        {
            product *= factor(i);
        }

        return product;
    }

    /// <summary>The probability that no other route joins the ends of a path: the sum over y.</summary>
    private T Transfers(int path, int first, int last)
    {
        int ends = (1 << first) | (1 << last);
        int inner = path & ~ends;
        int firstToLast = (2 << last) - (1 << first);
        int offPath = firstToLast & ~path;
        T sum = T.Zero;
        int statedInner = 0;
        do
        {
            int stated = statedInner | ends;
            sum += NoVertexSkipped(path, stated, inner) * NoOtherVertex(path, stated, offPath);
            statedInner = NextSubset(statedInner, inner);
        } while (statedInner != 0);
        return sum;
    }

    /// <summary>Each inner vertex is stated, or else the edges over it from the vertex before are blocked.</summary>
    private T NoVertexSkipped(int path, int stated, int inner)
    {
        T product = T.One;
        for (int rest = inner; rest != 0; rest &= rest - 1)
        {
            int k = int.TrailingZeroCount(rest);
            product *= Has(stated, k)
                ? masses.P(k)
                : masses.NotP(k) * BlockedOnward(LastBefore(path, k), k, path, stated);
        }

        return product;
    }

    /// <summary>The sum over z of the products of ξ and ψ. Here z holds the vertices with z_t = ¬r_t.</summary>
    private T NoOtherVertex(int path, int stated, int offPath)
    {
        T sum = T.Zero;
        int reached = 0;
        do
        {
            T term = T.One;
            for (int rest = offPath; rest != 0; rest &= rest - 1)
            {
                int t = int.TrailingZeroCount(rest);
                T xi = BlockedInto(t, path | reached, stated);
                term *= Has(reached, t) ? (T.One - xi) * BlockedOnward(t, t, path, stated) : xi;
            }

            sum += term;
            reached = NextSubset(reached, offPath);
        } while (reached != 0);
        return sum;
    }

    /// <summary>The product of the doubts into a vertex from those of a set, back to the last stated one.</summary>
    private T BlockedInto(int to, int sources, int stated)
    {
        T product = T.One;
        for (int from = LastBefore(stated, to); from < to; from++)
        {
            if (Has(sources, from))
            {
                product *= masses.Q(from, to);
            }
        }

        return product;
    }

    /// <summary>
    /// The product of the doubts from one vertex to those of the path after another, up to the next stated one.
    /// </summary>
    private T BlockedOnward(int from, int after, int path, int stated)
    {
        T product = T.One;
        for (int to = FirstAfter(stated, after); to > after; to--)
        {
            if (Has(path, to))
            {
                product *= masses.Q(from, to);
            }
        }

        return product;
    }
}
