namespace Precalc.Driving;

/// <summary>A graph whose conflict is the probability that a piece of a path has no detour.</summary>
/// <remarks>
/// <para>
/// A detour leaves the piece, passes vertices that are off it, and joins it again. So the graph has a certain first
/// vertex for leaving, a certain last one for joining, and between them the vertices off the piece, none of which
/// fires. An edge from the first or to the last stands for all those between the piece and one vertex.
/// </para>
/// <para>Loops that need more vertices get idle ones, which never fire and have no open edge.</para>
/// </remarks>
internal readonly unsafe struct DetourGraph
{
    private readonly int _n;
    private readonly ulong _piece;
    private readonly ulong _offPiece;

    public DetourGraph(VertexPath piece, int n)
    {
        _n = n;
        foreach (int vertex in piece.Vertices)
        {
            _piece |= 1UL << vertex;
        }

        _offPiece = Before(piece.Vertices[^1]) & ~Before(piece.Vertices[0]) & ~_piece;
    }

    /// <summary>With any idle vertices.</summary>
    public int VertexCount => 2 + (int)ulong.PopCount(_offPiece) + IdleCount;

    private int IdleCount { get; init; }

    private int LastBeforeIdle { get; init; }

    /// <summary>This graph, filled up to so many vertices with idle ones after one of its own.</summary>
    public DetourGraph Padded(int fewestVertices, int lastBeforeIdle) =>
        this with
        {
            IdleCount = Math.Max(0, fewestVertices - VertexCount),
            LastBeforeIdle = lastBeforeIdle,
        };

    /// <summary>Writes the graph's masses, in the order of <see cref="MassId.All"/>.</summary>
    public void Write(double* doubts, double* masses)
    {
        int count = VertexCount;
        int last = count - IdleCount;
        new Span<double>(masses, count).Clear();
        new Span<double>(masses + count, (int)MassId.DoubtCount(count)).Fill(1);
        masses[PlaceOf(1) - 1] = 1;
        masses[PlaceOf(last) - 1] = 1;

        int own = 2;
        for (ulong rest = _offPiece; rest != 0; rest &= rest - 1, own++)
        {
            int vertex = First(rest);
            masses[OwnIndexOf(1, own)] = AllBlocked(vertex, _piece & Before(vertex), doubts);
            masses[OwnIndexOf(own, last)] = AllBlocked(vertex, _piece & ~Before(vertex), doubts);

            int other = own;
            for (ulong later = rest & (rest - 1); later != 0; later &= later - 1)
            {
                masses[OwnIndexOf(own, ++other)] = doubts[IndexOf(vertex, First(later))];
            }
        }
    }

    /// <summary>The chain rule, from the derivatives by the graph's masses to those by the scenario's doubts.</summary>
    public void WriteDerivatives(double* doubts, double* byOwnMass, double* byDoubt)
    {
        int last = VertexCount - IdleCount;
        int own = 2;
        for (ulong rest = _offPiece; rest != 0; rest &= rest - 1, own++)
        {
            int vertex = First(rest);
            ShareOut(byOwnMass[OwnIndexOf(1, own)], vertex, _piece & Before(vertex), doubts, byDoubt);
            ShareOut(byOwnMass[OwnIndexOf(own, last)], vertex, _piece & ~Before(vertex), doubts, byDoubt);

            int other = own;
            for (ulong later = rest & (rest - 1); later != 0; later &= later - 1)
            {
                byDoubt[IndexOf(vertex, First(later))] = byOwnMass[OwnIndexOf(own, ++other)];
            }
        }
    }

    private static int First(ulong set) => (int)ulong.TrailingZeroCount(set);

    private static ulong Before(int vertex) => (1UL << vertex) - 1;

    private double AllBlocked(int vertex, ulong others, double* doubts)
    {
        double product = 1;
        for (ulong rest = others; rest != 0; rest &= rest - 1)
        {
            product *= doubts[IndexOf(vertex, First(rest))];
        }

        return product;
    }

    /// <summary>From the derivative by a product of doubts to those by each. No division, since any may be 0.</summary>
    private void ShareOut(double byProduct, int vertex, ulong others, double* doubts, double* byDoubt)
    {
        double earlier = byProduct;
        for (ulong rest = others; rest != 0; rest &= rest - 1)
        {
            int index = IndexOf(vertex, First(rest));
            byDoubt[index] = earlier * AllBlocked(vertex, rest & (rest - 1), doubts);
            earlier *= doubts[index];
        }
    }

    private int IndexOf(int u, int v) => MassId.DoubtIndex(_n, Math.Min(u, v), Math.Max(u, v));

    private int PlaceOf(int own) => own <= LastBeforeIdle ? own : own + IdleCount;

    private int OwnIndexOf(int from, int to) =>
        VertexCount + MassId.DoubtIndex(VertexCount, PlaceOf(from), PlaceOf(to));
}
