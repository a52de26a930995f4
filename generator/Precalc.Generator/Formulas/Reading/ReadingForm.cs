using Precalc.Generator.Formulas.Parts;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Formulas.Reading;

/// <summary>The formulas grouped as a person would write them, with their main parts named.</summary>
/// <remarks>
/// The chains are written out again here, because their shape is the whole point. <see cref="GraphFormulas{T}"/> nests
/// them by Horner's rule and shares work between paths, in tables for a whole small graph. Here each is a flat sum with a
/// term for each segment, as in the paper, and touches only its own masses. On symbols this is the formula with every
/// term, and on numbers the value of each part.
/// </remarks>
/// <param name="masses">The evidence.</param>
/// <param name="onPart">Told each main part.</param>
/// <param name="onRest">Told what is left of each walk, at each of its steps.</param>
internal sealed class ReadingForm<T>(MassReader<T> masses, Action<Part, T> onPart, Action<Part, T>? onRest = null)
    : IFormulas<T>
    where T : struct, IScalar<T>
{
    private static readonly ChainNames OfGraph = new(Quantity.Z, Quantity.Clear, Quantity.Cut, Quantity.NoRoute);

    private readonly DetourWalk<T> _walk = new(masses, Quantity.NoRoute, onRest);

    private int VertexCount => masses.VertexCount;

    public T Conflict() => Totals(masses, OfGraph).Conflict;

    public T Normalizer() => Totals(masses, OfGraph).Normalizer;

    public T Plausibility(Proposition proposition)
    {
        if (proposition is not PathPattern pattern)
        {
            return PathPlausibility.Of(masses, (VertexPath)proposition, scale: T.One, ProductOrder.ByStep);
        }

        ChainNames names = OfGraph with
        {
            Fired = Quantity.Possible.In(pattern),
            Clear = Quantity.PossibleUpto.In(pattern),
        };
        if (!pattern.Avoiding.IsEmpty)
        {
            names = names with { Cut = Quantity.CutAvoiding, Rest = Quantity.NoRouteAvoiding };
        }

        return PathPlausibility.NoneFires(masses, pattern.Avoiding) * Totals(masses.Given(pattern), names).Normalizer;
    }

    public T Support(Proposition proposition) =>
        proposition is PathPattern pattern ? SupportOf(pattern) : SupportOf((VertexPath)proposition);

    /// <summary>The sum of the k_ij of §6.3, and its complement.</summary>
    private (T Conflict, T Normalizer) Totals(MassReader<T> given, ChainNames names)
    {
        var walk = new DetourWalk<T>(given, names.Rest, onRest);
        T conflict = T.Zero;
        List<T> fired = [T.One];
        List<T> clear = [T.One];
        for (int b = 1; b <= VertexCount; b++)
        {
            // All vertices before the first doubted one surely reach b, so one term stands for them.
            int firstDoubted = Enumerable.Range(1, b - 1).FirstOrDefault(a => !given.Q(a, b).IsZero, defaultValue: b);
            T arrival = clear[firstDoubted - 1] * PathPlausibility.Gap(given, firstDoubted - 1, b);
            for (int a = firstDoubted; a < b && !given.P(b).IsZero; a++)
            {
                T lastFired = fired[a] * PathPlausibility.Gap(given, a, b);
                if (!lastFired.IsZero)
                {
                    BlockedOpen<T> routes = Segment(walk, names.Cut, a, b);
                    T term = ConflictSum.Term(lastFired, given.P(b), routes.Blocked);
                    conflict += names == OfGraph ? Named(Part.Between(Quantity.ConflictTerm, a, b), term) : term;
                    arrival += lastFired * given.OpenOf(routes);
                }
            }

            fired.Add(Named(Part.At(names.Fired, b), given.P(b) * arrival));
            clear.Add(Named(Part.At(names.Clear, b), (clear[b - 1] * given.NotP(b)) + fired[b]));
        }

        return (conflict, clear[VertexCount]);
    }

    private BlockedOpen<T> Segment(DetourWalk<T> walk, Quantity cut, int a, int b)
    {
        BlockedOpen<T> routes = walk.Routes(VertexList.Of(a), a + 1, b);
        onPart(Part.Between(cut, a, b), routes.Blocked);
        return routes;
    }

    /// <summary>§6.2.1: the path is possible, it is the only way to its last vertex, and no open edge leads on.</summary>
    private T SupportOf(VertexPath path)
    {
        if (path.Vertices.IsEmpty)
        {
            return T.Zero;
        }

        int last = path.Vertices[^1];
        T end = Product(Enumerable.Range(last + 1, VertexCount - last).Select(after => masses.Q(last, after)));
        return Plausibility(path) * OnlyWayToEnd([.. path.Vertices]) * end;
    }

    /// <summary>y, as a sum over where the last piece starts.</summary>
    private T OnlyWayToEnd(int[] path)
    {
        int first = path[0];
        T start = Product(Enumerable.Range(1, first - 1).Select(before => masses.Q(before, first)));
        List<T> y = [Named(Part.Y(VertexList.Of(first)), masses.P(first) * start)];
        for (int end = 1; end < path.Length; end++)
        {
            T sum = T.Zero;
            T quietAndUnskipped = masses.P(path[end]);
            for (int from = end - 1; from >= 0 && !quietAndUnskipped.IsZero; from--)
            {
                var piece = VertexList.Of(path.AsSpan(from..(end + 1)));
                T noDetour = Named(Part.Along(Quantity.NoDetour, piece), _walk.Detours(piece).Blocked);
                sum += y[from] * Named(Part.Along(Quantity.Piece, piece), quietAndUnskipped * noDetour);

                // In the next longer piece this one's first vertex is quiet, and no open edge skips it.
                quietAndUnskipped *=
                    from == 0
                        ? T.Zero
                        : masses.NotP(path[from]) * masses.Edges(path[from - 1], piece.Vertices.AsSpan(1)).Blocked;
            }

            y.Add(Named(Part.Y(VertexList.Of(path.AsSpan(0, end + 1))), sum));
        }

        return y[^1];
    }

    /// <summary>A chain over the fired vertices, none of them avoided, in which every segment fits the pattern.</summary>
    private T SupportOf(PathPattern pattern)
    {
        var walk = new PatternWalk<T>(masses, pattern, _walk, onRest);
        List<T> forced = [T.One];
        for (int b = 1; b <= VertexCount + 1; b++)
        {
            T sum = T.Zero;
            T gap = pattern.Avoiding.Contains(b) ? T.Zero : T.One;
            for (int a = b - 1; a >= 0 && !gap.IsZero; a--)
            {
                sum += forced[a].IsZero ? T.Zero : forced[a] * gap * Fits(walk, a, b);
                gap *= a == 0 || pattern.Avoiding.Contains(a) ? T.One : masses.NotP(a);
            }

            T value = masses.P(b) * sum;
            forced.Add(b > VertexCount ? value : Named(Part.At(Quantity.Forced.In(pattern), b), value));
        }

        return PathPlausibility.NoneFires(masses, pattern.Avoiding) * forced[^1];
    }

    private T Fits(PatternWalk<T> walk, int a, int b)
    {
        T fits = walk.HasVertexBetween(a, b) ? walk.Fits(a, b) : masses.OpenOf(Segment(_walk, Quantity.Cut, a, b));
        return Named(Part.Between(Quantity.Fits, a, b), fits);
    }

    private static T Product(IEnumerable<T> factors) => factors.Aggregate(T.One, (product, factor) => product * factor);

    private T Named(Part part, T value)
    {
        onPart(part, value);
        return value;
    }

    private sealed record ChainNames(Quantity Fired, Quantity Clear, Quantity Cut, Quantity Rest);
}
