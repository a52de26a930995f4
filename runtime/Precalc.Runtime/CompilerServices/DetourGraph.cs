namespace Precalc.CompilerServices;

/// <summary>Lays out a graph whose conflict is the probability that a piece of a path has no detour.</summary>
/// <remarks>
/// A detour leaves the piece, passes vertices that are off it, and joins it again. So the graph has a certain first
/// vertex for leaving, a certain last one for joining, and between them the vertices off the piece, none of which
/// fires. It must have all n vertices for the evaluator's kernel, so the rest are idle: no edge reaches them. They go
/// to the end of the left half, where the groups of sets that have them can be left out.
/// </remarks>
internal readonly ref struct DetourGraph
{
    private readonly int _n;
    private readonly int _firstIdle;
    private readonly int _idleCount;
    private readonly ulong _piece;
    private readonly ulong _offPiece;

    /// <param name="n">The number of vertices.</param>
    /// <param name="leftCount">That in the kernel's left half.</param>
    /// <param name="piece">Bit v for each vertex v of the piece.</param>
    public DetourGraph(int n, int leftCount, ulong piece)
    {
        ulong span = (1UL << (int)ulong.Log2(piece)) - (1UL << (int)ulong.TrailingZeroCount(piece));
        _n = n;
        _piece = piece;
        _offPiece = span & ~piece;
        _idleCount = n - 2 - (int)ulong.PopCount(_offPiece);
        IdleOnLeft = Math.Min(_idleCount, leftCount - 1);
        _firstIdle = leftCount - IdleOnLeft + 1;
    }

    public int IdleOnLeft { get; }

    /// <param name="doubts">Those of the scenario.</param>
    /// <param name="masses">Gets the graph's credibilities, and then its doubts.</param>
    public void Write(ReadOnlySpan<double> doubts, Span<double> masses)
    {
        masses[.._n].Clear();
        masses[0] = 1;
        masses[_n - 1] = 1;

        Span<double> q = masses[_n..];
        q.Fill(1);
        int place = PlaceAfter(1);
        for (ulong rest = _offPiece; rest != 0; rest &= rest - 1, place = PlaceAfter(place))
        {
            int vertex = (int)ulong.TrailingZeroCount(rest);
            for (ulong onPiece = _piece; onPiece != 0; onPiece &= onPiece - 1)
            {
                int other = (int)ulong.TrailingZeroCount(onPiece);
                int edge = other < vertex ? IndexOf(1, place) : IndexOf(place, _n);
                q[edge] *= doubts[IndexOf(Math.Min(other, vertex), Math.Max(other, vertex))];
            }

            int laterPlace = PlaceAfter(place);
            for (ulong later = rest & (rest - 1); later != 0; later &= later - 1, laterPlace = PlaceAfter(laterPlace))
            {
                q[IndexOf(place, laterPlace)] = doubts[IndexOf(vertex, (int)ulong.TrailingZeroCount(later))];
            }
        }
    }

    private int PlaceAfter(int place) => place + 1 == _firstIdle ? _firstIdle + _idleCount : place + 1;

    private int IndexOf(int from, int to) => MassId.Doubt(from, to).IndexIn(_n) - _n;
}
