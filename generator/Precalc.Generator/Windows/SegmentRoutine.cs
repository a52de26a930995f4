using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Windows;

namespace Precalc.Generator.Windows;

/// <summary>A routine that sums over the segments which end at one report, while it is being recorded.</summary>
/// <remarks>
/// A segment that starts at a far vertex is split after the last far vertex. One of the <see cref="FarWalks"/> gives the set
/// A that its start reaches on the far side, and the <see cref="NearWalk"/> gives the set B that reaches the report on the
/// near side. The segment is cut if every edge from A to B is blocked. All segments share the near walk, which also settles
/// those that start at a near vertex.
/// </remarks>
/// <param name="Code">The routine.</param>
/// <param name="Plan">Its plan.</param>
/// <param name="Report">Its tables.</param>
/// <param name="Work">Its work area.</param>
/// <param name="IsOpen">Whether the reach is summed, and not the cut.</param>
internal sealed record SegmentRoutine(RoutineBuilder Code, WindowPlan Plan, Columns Report, WorkArea Work, bool IsOpen)
{
    /// <summary>The name of a quantity for a walk, such as walk_3_at1_3.</summary>
    public static string NameOf(Term term, Walk<Symbol> walk) => term.At(walk.Vertex, VertexSet.Vertices(walk.Reached));

    /// <summary>The name of a quantity for the segment from a vertex to the report.</summary>
    public string NameOf(Term term, int vertex) => $"{term.Of(vertex)}to{Plan.Report}";

    /// <summary>A walk that has only its first vertex.</summary>
    public static Walk<Symbol> Start(int vertex, int[] ahead, Func<int, int, BlockedOpen<Symbol>> edgeOf) =>
        new(vertex, VertexSet.Of(vertex), Symbol.One, ahead, [.. ahead.Select(other => edgeOf(vertex, other))]);

    /// <summary>Edges that are loaded in the present loop. One that came from an outer loop would have to be spilt there.</summary>
    public Func<int, int, BlockedOpen<Symbol>> EdgesFromHere()
    {
        Dictionary<MassId, Symbol> doubts = [];
        return (u, v) =>
        {
            var edge = MassId.Doubt(Math.Min(u, v), Math.Max(u, v));
            if (!doubts.TryGetValue(edge, out Symbol doubt))
            {
                doubt = Code.Load($"{edge}", Report.Doubt(edge.From, edge.To));
                doubts.Add(edge, doubt);
            }

            return new BlockedOpen<Symbol>(doubt, Symbol.One - doubt);
        };
    }

    /// <summary>Says what to call the weights and the edges of a tree.</summary>
    public static Walk<Symbol> Labelled(Walk<Symbol> tree, Term ofWeights, EdgeTerms ofEdges)
    {
        foreach ((_, Walk<Symbol> missed, Walk<Symbol> joined) in tree.Forks)
        {
            missed.Weight.Labelled(NameOf(ofWeights, missed));
            joined.Weight.Labelled(NameOf(ofWeights, joined));
            foreach ((int ahead, BlockedOpen<Symbol> edges) in joined.Ahead.Zip(joined.Edges))
            {
                edges.Labelled(ofEdges.NamesOf(ahead, VertexSet.Vertices(joined.Reached)));
            }
        }

        return tree;
    }
}
