namespace Precalc.CompilerServices;

/// <summary>A graph whose conflict is the probability that a piece of a path has no detour.</summary>
/// <remarks>
/// A detour leaves the piece, passes vertices that are off it, and joins it again. So the graph has a certain first
/// vertex for leaving, a certain last one for joining, and between them the vertices off the piece, none of which
/// fires. An edge from the first or to the last stands for all those between the piece and one vertex.
/// </remarks>
internal readonly struct DetourGraph
{
    private readonly int _n;
    private readonly ulong _piece;
    private readonly ulong _offPiece;

    /// <param name="n">The number of vertices of the scenario.</param>
    /// <param name="piece">Bit v for each vertex v of the piece.</param>
    public DetourGraph(int n, ulong piece)
    {
        ulong span = (1UL << (int)ulong.Log2(piece)) - (1UL << First(piece));
        _n = n;
        _piece = piece;
        _offPiece = span & ~piece;
    }

    public int VertexCount => 2 + (int)ulong.PopCount(_offPiece);

    /// <summary>Writes the graph's masses, in the order of <see cref="MassId.All"/>.</summary>
    public void Write(ReadOnlySpan<double> doubts, Span<double> masses)
    {
        int count = VertexCount;
        masses[..count].Clear();
        masses[0] = 1;
        masses[count - 1] = 1;

        // Leaving and joining at once is no detour.
        Span<double> fromFirst = masses.Slice(count, count - 1);
        fromFirst[^1] = 1;

        int place = 0;
        int edge = (2 * count) - 1;
        for (ulong rest = _offPiece; rest != 0; rest &= rest - 1)
        {
            int vertex = First(rest);
            fromFirst[place++] = AllBlocked(vertex, _piece & Before(vertex), doubts);

            int row = MassId.DoubtIndex(_n, vertex, to: 0);
            for (ulong later = rest & (rest - 1); later != 0; later &= later - 1)
            {
                masses[edge++] = doubts[row + First(later)];
            }

            masses[edge++] = AllBlocked(vertex, _piece & ~Before(vertex), doubts);
        }
    }

    /// <summary>The chain rule, from the derivatives by the graph's masses to those by the scenario's doubts.</summary>
    public void WriteDerivatives(ReadOnlySpan<double> doubts, ReadOnlySpan<double> byOwnMass, Span<double> byDoubt)
    {
        byDoubt.Clear();
        int fromFirst = VertexCount;
        int edge = (2 * VertexCount) - 1;
        for (ulong rest = _offPiece; rest != 0; rest &= rest - 1)
        {
            int vertex = First(rest);
            ShareOut(byOwnMass[fromFirst++], vertex, _piece & Before(vertex), doubts, byDoubt);

            int row = MassId.DoubtIndex(_n, vertex, to: 0);
            for (ulong later = rest & (rest - 1); later != 0; later &= later - 1)
            {
                byDoubt[row + First(later)] = byOwnMass[edge++];
            }

            ShareOut(byOwnMass[edge++], vertex, _piece & ~Before(vertex), doubts, byDoubt);
        }
    }

    private static int First(ulong set) => (int)ulong.TrailingZeroCount(set);

    private static ulong Before(int vertex) => (1UL << vertex) - 1;

    private double AllBlocked(int vertex, ulong others, ReadOnlySpan<double> doubts)
    {
        double product = 1;
        for (ulong rest = others; rest != 0; rest &= rest - 1)
        {
            product *= doubts[IndexOf(vertex, First(rest))];
        }

        return product;
    }

    /// <summary>From the derivative by a product of doubts to those by each. No division, since any may be 0.</summary>
    private void ShareOut(double byProduct, int vertex, ulong others, ReadOnlySpan<double> doubts, Span<double> byDoubt)
    {
        for (ulong rest = others; rest != 0; rest &= rest - 1)
        {
            ulong withoutThis = others ^ (1UL << First(rest));
            byDoubt[IndexOf(vertex, First(rest))] = byProduct * AllBlocked(vertex, withoutThis, doubts);
        }
    }

    private int IndexOf(int u, int v) => MassId.DoubtIndex(_n, Math.Min(u, v), Math.Max(u, v));
}
