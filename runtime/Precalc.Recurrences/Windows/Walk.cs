using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Windows;

/// <summary>A walk as a tree: the set that it has reached so far, and what follows if the next vertex is missed or joined.</summary>
/// <remarks>A walk may go forward or backward. Its vertices are given in the order in which it passes them.</remarks>
/// <param name="Vertex">The last vertex that it has passed.</param>
/// <param name="Reached">The vertices that open edges have reached.</param>
/// <param name="Weight">The probability of that set.</param>
/// <param name="Ahead">The vertices that are still to be passed.</param>
/// <param name="Edges">The edges between the set and each vertex ahead.</param>
public sealed record Walk<T>(int Vertex, ulong Reached, T Weight, int[] Ahead, BlockedOpen<T>[] Edges)
    where T : struct, IScalar<T>
{
    /// <summary>Null in a leaf.</summary>
    public Fork<T>? Next { get; private init; }

    /// <summary>Each comes before the forks of its own branches.</summary>
    public IEnumerable<Fork<T>> Forks => Next is null ? [] : [Next, .. Next.Missed.Forks, .. Next.Joined.Forks];

    public Walk<T>[] Leaves => Next is null ? [this] : [.. Next.Missed.Leaves, .. Next.Joined.Leaves];

    public BlockedOpen<T> EdgesOf(int vertex) => Edges[Array.IndexOf(Ahead, vertex)];

    /// <summary>The tree of this walk over so many vertices more.</summary>
    /// <param name="steps">How many.</param>
    /// <param name="edgeOf">The edge between a vertex that is passed and one ahead of it.</param>
    public Walk<T> Grow(int steps, Func<int, int, BlockedOpen<T>> edgeOf)
    {
        if (steps == 0)
        {
            return this;
        }

        (int next, int[] rest) = (Ahead[0], Ahead[1..]);
        BlockedOpen<T>[] withNext = [.. rest.Select((ahead, index) => Edges[index + 1].And(edgeOf(next, ahead)))];
        var missed = new Walk<T>(next, Reached, Weight * Edges[0].Blocked, rest, Edges[1..]);
        var joined = new Walk<T>(next, Reached | VertexSet.Of(next), Weight * Edges[0].Open, rest, withNext);
        return this with { Next = new(Edges[0], missed.Grow(steps - 1, edgeOf), joined.Grow(steps - 1, edgeOf)) };
    }
}

/// <summary>The two ways on from a walk.</summary>
/// <param name="Edges">The edges between the walk's set and the next vertex.</param>
/// <param name="Missed">The walk if all are blocked.</param>
/// <param name="Joined">The walk if one is open.</param>
public sealed record Fork<T>(BlockedOpen<T> Edges, Walk<T> Missed, Walk<T> Joined)
    where T : struct, IScalar<T>
{
    public int Vertex => Joined.Vertex;
}
