using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Chains;

/// <summary>
/// Reach(a, b) for the segment that a doubted edge spans. In a chain of these, positions are the graph's vertices.
/// </summary>
internal sealed class SegmentFactor : ChainFactor
{
    private readonly double _doubt;

    /// <summary>0 for none, which is smaller than a nullable.</summary>
    private readonly int _leftOut;

    /// <param name="edge">The edge from a to b.</param>
    /// <param name="leftOut">One of the vertices between them, to ask whether the segment is joined without it.</param>
    public SegmentFactor(Edge edge, int? leftOut = null)
    {
        From = edge.From;
        To = edge.To;
        _leftOut = leftOut ?? 0;
        _doubt = edge.Doubt;

        // The edge itself is one route, and any inner vertex can only add others.
        IsExact = InnerCount == (leftOut is null ? 0 : 1);
        Cut = IsExact ? Bounds.From(_doubt) : Bounds.From(_doubt).OrLess();
        Reach = IsExact ? Bounds.Complement(_doubt) : Bounds.Complement(_doubt) with { High = WideDouble.One };
    }

    /// <summary>One whose Reach is given, because it stands for all that lies beyond a stretch of the graph.</summary>
    public SegmentFactor(int from, int to, Bounds reach)
    {
        From = from;
        To = to;
        IsSettled = true;
        Reach = reach;
        Cut = Bounds.One - reach;
        IsExact = true;
    }

    /// <summary>The number of vertices between its ends.</summary>
    public int InnerCount => To - From - 1;

    /// <summary>Whether it is exact, and has nothing more to add to the support of those vertices.</summary>
    public bool IsSettled { get; set; }

    public override Bounds Value => Reach;

    public override double OwnDoubt => _doubt;

    protected override bool NeedsReach => true;

    protected override int? LeftOut => _leftOut == 0 ? null : _leftOut;

    /// <summary>The factor of this segment without one of its inner vertices.</summary>
    public SegmentFactor Without(int vertex) => new(new Edge(From, To, _doubt), leftOut: vertex);

    public override long BuildCost(DoubtGraph graph)
    {
        if (IsExact)
        {
            return 0;
        }

        return graph.AreDoublyJoined(From, To) ? 1 : To - From + graph.MostEdgesWithin(From, To);
    }

    protected override ReadOnlySpan<int> PieceVertices(Span<int> buffer)
    {
        buffer[0] = From;
        buffer[1] = To;
        return buffer;
    }
}
