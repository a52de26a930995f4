using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Chains;

/// <summary>
/// The probability that a piece of a path has no open route beside it, which is its Cut. In a chain of these, positions
/// count the path's own vertices from 0.
/// </summary>
internal sealed class PieceFactor : ChainFactor
{
    private int[] _path;

    /// <param name="path">The whole path.</param>
    /// <param name="from">The position of the piece's first vertex.</param>
    /// <param name="to">The position of its last.</param>
    /// <param name="skipsBlocked">The probability that every edge which skips one of its vertices is blocked.</param>
    public PieceFactor(int[] path, int from, int to, Bounds skipsBlocked)
    {
        _path = path;
        From = from;
        To = to;

        // Any other route is a detour, and needs a vertex that the path leaves out.
        IsExact = path[to] - path[from] == to - from;
        Cut = IsExact ? skipsBlocked : skipsBlocked.OrLess();
        Reach = Bounds.One.OrLess();
    }

    public ReadOnlySpan<int> Vertices => _path.AsSpan(From..(To + 1));

    public override Bounds Value => Cut;

    public override double OwnDoubt => 1;

    protected override bool NeedsReach => false;

    /// <summary>A copy of this piece, as far as it has been refined, at its place in another path.</summary>
    public PieceFactor MovedTo(int[] path, int from)
    {
        var moved = (PieceFactor)MemberwiseClone();
        moved._path = path;
        moved.From = from;
        moved.To = from + (To - From);
        return moved;
    }

    public override long BuildCost(DoubtGraph graph) =>
        IsExact ? 0 : _path[To] - _path[From] + graph.MostEdgesWithin(_path[From], _path[To]);

    protected override ReadOnlySpan<int> PieceVertices(Span<int> buffer) => Vertices;
}
