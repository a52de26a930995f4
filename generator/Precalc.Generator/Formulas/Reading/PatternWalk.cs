using Precalc.Generator.Formulas.Parts;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Formulas.Reading;

/// <summary>The probability that an open route leads from a to b, and that every such route fits a pattern.</summary>
/// <remarks>
/// The walk passes the vertices between them. A reached vertex is dirty if an open route to it has broken the pattern,
/// and otherwise clean. The required vertices and b are <i>stops</i>, and must all be clean. So a dirty vertex must have
/// its edges to every later stop blocked, and a clean one those past the next stop. These factors are taken when the
/// vertex is reached, as a person would, and not in every term that follows.
/// </remarks>
internal sealed class PatternWalk<T>(
    MassReader<T> masses,
    PathPattern pattern,
    DetourWalk<T> plain,
    Action<Part, T>? onRest
)
    where T : struct, IScalar<T>
{
    private readonly VertexList _required = VertexList.Of(pattern.Through);
    private readonly Dictionary<State, T> _known = [];

    public T Fits(int a, int b) => Reach(new State(VertexList.Empty, VertexList.Empty, a, b), isClean: true);

    /// <summary>Whether a vertex of the pattern lies between two others.</summary>
    public bool HasVertexBetween(int a, int b) =>
        b > a + 1
        && (pattern.Through.ContainsAnyInRange(a + 1, b - 1) || pattern.Avoiding.ContainsAnyInRange(a + 1, b - 1));

    private static T Choose(BlockedOpen<T> edges, Func<T> ifBlocked, Func<T> ifOpen)
    {
        T blocked = edges.Blocked.IsZero ? T.Zero : edges.Blocked * ifBlocked();
        return edges.Open.IsZero ? blocked : blocked + (edges.Open * ifOpen());
    }

    private T Walk(State state)
    {
        state = state with
        {
            Clean = masses.StillActive(state.Clean, state.Next),
            Dirty = masses.StillActive(state.Dirty, state.Next),
        };
        if (!_known.TryGetValue(state, out T value))
        {
            value = Decide(state);
            masses.ChargeForState();
            _known[state] = value;
            onRest?.Invoke(Part.Onward(state.Clean, state.Dirty, state.Next, state.End), value);
        }

        return value;
    }

    private T Decide(State state)
    {
        (VertexList clean, VertexList dirty, int vertex, int end) = state;

        // A path may stop anywhere, so even a vertex with no possible step reaches the end.
        bool isSettled = dirty.IsEmpty && !HasVertexBetween(vertex - 1, end);
        if (isSettled && end > masses.VertexCount)
        {
            return T.One;
        }

        if (isSettled || vertex == end)
        {
            return masses.OpenOf(plain.Routes(clean, vertex, end));
        }

        if (pattern.Through.Contains(vertex))
        {
            // From here on, a step from any earlier vertex passes over this one.
            State beyond = state with { Clean = VertexList.Empty, Dirty = dirty.With(clean) };
            return Choose(masses.Edges(clean, vertex), () => T.Zero, () => Reach(beyond, isClean: true));
        }

        if (pattern.Avoiding.Contains(vertex))
        {
            return Choose(masses.Edges(clean.With(dirty), vertex), Missed, Soiled);
        }

        return Choose(masses.Edges(dirty, vertex), () => Choose(masses.Edges(clean, vertex), Missed, Joined), Soiled);

        T Missed() => Walk(state with { Next = vertex + 1 });
        T Joined() => Reach(state, isClean: true);
        T Soiled() => Reach(state, isClean: false);
    }

    /// <summary>Goes on after the next vertex is reached.</summary>
    private T Reach(State state, bool isClean)
    {
        int vertex = state.Next;
        VertexList stops = _required.Where(stop => stop > vertex && stop < state.End).With(state.End);
        T harmless = masses.Edges(vertex, stops.Vertices.AsSpan(isClean ? 1 : 0)).Blocked;
        if (harmless.IsZero)
        {
            return T.Zero;
        }

        state = state with { Next = vertex + 1 };
        if (!isClean)
        {
            return harmless * Walk(state with { Dirty = state.Dirty.With(vertex) });
        }

        // Vertex 0 reaches every other, so beside it no clean vertex matters.
        bool addsNothing = state.Clean.Vertices is [0];
        return harmless * Walk(addsNothing ? state : state with { Clean = state.Clean.With(vertex) });
    }

    private readonly record struct State(VertexList Clean, VertexList Dirty, int Next, int End);
}
