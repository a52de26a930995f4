using Precalc.Generator.Formulas.Parts;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Generator.Formulas.Reading;

/// <summary>The walk of <see cref="DetourSums{T}"/>, in a graph of any size, and for both outcomes.</summary>
/// <param name="masses">The evidence.</param>
/// <param name="quantity">What the rest of a walk is called.</param>
/// <param name="onRest">Told each such rest.</param>
internal sealed class DetourWalk<T>(MassReader<T> masses, Quantity quantity, Action<Part, T>? onRest)
    where T : struct, IScalar<T>
{
    private readonly Dictionary<(VertexList Reached, int Next, VertexList Ahead), BlockedOpen<T>> _known = [];

    /// <summary>The routes that leave a piece of a path and join it again.</summary>
    public BlockedOpen<T> Detours(VertexList piece) =>
        Walk(VertexList.Of(piece.First), piece.First + 1, piece.WithoutFirst());

    /// <summary>The routes from some vertices to an end, directly or by way of those from <paramref name="next"/> on.</summary>
    public BlockedOpen<T> Routes(VertexList reached, int next, int end)
    {
        BlockedOpen<T> direct = masses.Edges(reached, end);
        return direct.Blocked.IsZero ? direct : direct.And(Walk(reached, next, VertexList.Of(end)));
    }

    private BlockedOpen<T> Walk(VertexList reached, int next, VertexList ahead)
    {
        int passed = 0;
        while (passed < ahead.Vertices.Length && ahead.Vertices[passed] == next + passed)
        {
            passed++;
        }

        next += passed;
        int everReached = reached.Vertices.Length + passed;
        reached = masses.StillActive(new([.. reached.Vertices, .. ahead.Vertices[..passed]]), next);
        ahead = new(ahead.Vertices[passed..]);
        if (ahead.IsEmpty || reached.IsEmpty)
        {
            return BlockedOpen<T>.NoRoute;
        }

        if (_known.TryGetValue((reached, next, ahead), out BlockedOpen<T> routes))
        {
            return routes;
        }

        routes = Decide(reached, next, ahead);
        onRest?.Invoke(Part.NoRoute(quantity, reached, next, ahead), routes.Blocked);

        // Two walks can meet only where a vertex has ceased to matter, so no other state is worth its memory.
        if (reached.Vertices.Length < everReached)
        {
            masses.ChargeForState();
            _known[(reached, next, ahead)] = routes;
        }

        return routes;
    }

    private BlockedOpen<T> Decide(VertexList reached, int vertex, VertexList ahead)
    {
        BlockedOpen<T> edgesIn = masses.Edges(reached, vertex);
        BlockedOpen<T> ifJoined = masses.Edges(vertex, ahead.Vertices);
        if (!edgesIn.Open.IsZero && !ifJoined.Blocked.IsZero)
        {
            ifJoined = ifJoined.And(Walk(reached.With(vertex), vertex + 1, ahead));
        }

        return edgesIn.Blocked.IsZero ? ifJoined : edgesIn.Choose(Walk(reached, vertex + 1, ahead), ifJoined);
    }
}
