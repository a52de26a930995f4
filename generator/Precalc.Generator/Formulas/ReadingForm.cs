using Precalc.Generator.Expansion;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas;

/// <summary>The formulas grouped as a person would write them, with their main parts named and explained.</summary>
/// <remarks>
/// The chains are written out again here, because their shape is the whole point. <see cref="GraphFormulas{T}"/> nests
/// them by Horner's rule and never subtracts, which is quick and accurate but hard to read. Here each is a flat sum
/// with a term for each segment, as in the paper, and a complement is just 1 − x. So these formulas are not for
/// computing. The plausibility, the detours and the patterns are the shared ones, and the tests check that both forms
/// are one polynomial.
/// </remarks>
internal sealed class ReadingForm : IFormulas<Symbol>
{
    /// <summary>In symbols. Anything shorter is clearer than its name.</summary>
    private const int ShortestPart = 3;

    /// <summary>In symbols. The sum over the rest of a walk is named when it grows longer.</summary>
    private const int LongestUnnamedRest = 16;

    private readonly Masses<Symbol> _masses;
    private readonly WalkTables<Symbol> _backward;
    private readonly DetourSums<Symbol> _detours;

    /// <summary>Only measures: a part counts as one symbol.</summary>
    private readonly FormulaPrinter _sizes;

    public ReadingForm(EvaluatorShape shape)
    {
        _masses = Symbol.MassesOf(shape, Graph, Rational.FromMass);
        _backward = new WalkTables<Symbol>(_masses, WalkDirection.Backward);
        _detours = DetoursOf(_masses);
        _sizes = new FormulaPrinter(Graph, node => Parts.GetValueOrDefault(node)?.Name, times: "");
    }

    public ExpressionGraph Graph { get; } = new();

    /// <summary>By node.</summary>
    public Dictionary<int, Part> Parts { get; } = [];

    private int VertexCount => _masses.VertexCount;

    public Symbol Conflict() => Totals(_masses, _detours, condition: "").Conflict;

    public Symbol Normalizer() => Totals(_masses, _detours, condition: "").Normalizer;

    public Symbol Plausibility(Proposition proposition)
    {
        if (proposition is not PathPattern pattern)
        {
            return PathPlausibility.Of(_masses, (VertexPath)proposition, scale: Symbol.One, ProductOrder.ByStep);
        }

        Masses<Symbol> given = _masses.Given(pattern);
        Symbol avoidedAreQuiet = PathPlausibility.NoneFires(_masses, pattern.Avoiding);
        return avoidedAreQuiet * Totals(given, DetoursOf(given), $", if the path must go {pattern}").Normalizer;
    }

    public Symbol Support(Proposition proposition) =>
        proposition is PathPattern pattern
            ? PatternSupport.Of(pattern, _masses, ForwardWalk(_masses), scale: Symbol.One, NameSweepState)
            : SupportOfPath((VertexPath)proposition);

    private static WalkTables<Symbol> ForwardWalk(Masses<Symbol> masses) =>
        new(masses, WalkDirection.Forward) { IsForReading = true };

    private static Symbol Product(IEnumerable<Symbol> factors) =>
        factors.Aggregate(Symbol.One, (product, factor) => product * factor);

    private static string InBraces(ulong set) => $"{{{VertexSet.Spell(set, ',')}}}";

    private DetourSums<Symbol> DetoursOf(Masses<Symbol> masses) =>
        new(masses, ForwardWalk(masses), new WalkTables<Symbol>(masses, WalkDirection.Backward))
        {
            OnState = NameRestOfWalk,
        };

    /// <summary>
    /// The sum of the k_ij of §6.3, and its complement. The condition is added to the meaning of each part.
    /// </summary>
    private (Symbol Conflict, Symbol Normalizer) Totals(
        Masses<Symbol> masses,
        DetourSums<Symbol> detours,
        string condition
    )
    {
        Symbol conflict = Symbol.Zero;
        var fired = new Symbol[VertexCount + 1];

        // clear[b]: there is no conflict among vertices 1 to b.
        var clear = new Symbol[VertexCount + 1];
        clear[0] = Symbol.One;
        for (int b = 1; b <= VertexCount; b++)
        {
            // All vertices before the first doubted one surely reach b, so one term stands for them.
            int firstDoubted = Enumerable.Range(1, b - 1).FirstOrDefault(a => !masses.Q(a, b).IsZero, defaultValue: b);
            Symbol arrival = clear[firstDoubted - 1] * PathPlausibility.Gap(masses, firstDoubted - 1, b);
            for (int a = firstDoubted; a < b; a++)
            {
                (Symbol cut, Symbol reach) = Segment(a, b, masses, detours, condition);
                Symbol lastFired = fired[a] * PathPlausibility.Gap(masses, a, b);
                conflict += ConflictSum.Term(lastFired, masses.P(b), cut);
                arrival += lastFired * reach;
            }

            fired[b] = masses.P(b) * arrival;
            NameIfLong(
                fired[b],
                new Part("Fired", $"{b}", $"vertex {b} fires, and there is no conflict up to it{condition}")
            );
            clear[b] = (clear[b - 1] * masses.NotP(b)) + fired[b];
            NameIfLong(clear[b], new Part("Clear", $"{b}", $"there is no conflict among vertices 1 to {b}{condition}"));
        }

        return (conflict, clear[VertexCount]);
    }

    /// <summary>A segment is cut if its own edge is blocked, and that edge has no detour.</summary>
    private (Symbol Cut, Symbol Reach) Segment(
        int a,
        int b,
        Masses<Symbol> masses,
        DetourSums<Symbol> detours,
        string condition
    )
    {
        Symbol cut = masses.Q(a, b).IsZero ? Symbol.Zero : masses.Q(a, b) * detours.NoDetour(VertexSet.Of([a, b]));
        NameIfLong(cut, new Part("Cut", $"{a}to{b}", $"every route from {a} to {b} has a blocked step{condition}"));

        // 1 − Cut is short, but is named whenever Cut is, so that the two read as a pair.
        Symbol reach = Symbol.One - cut;
        if (Parts.ContainsKey(cut.Node) || IsLong(reach))
        {
            Parts.TryAdd(reach.Node, new Part("Reach", $"{a}to{b}", $"an open route leads from {a} to {b}{condition}"));
        }

        return (cut, reach);
    }

    /// <summary>
    /// §6.2.1: both ends fire and cannot be extended, the path is possible, and it is forced in between.
    /// </summary>
    private Symbol SupportOfPath(VertexPath path)
    {
        if (path.Vertices.IsEmpty)
        {
            return Symbol.Zero;
        }

        int first = path.Vertices[0];
        int last = path.Vertices[^1];
        Symbol forced = ForcedBetweenEnds(path.Vertices.ToArray());
        Symbol support = first == last ? _masses.P(first) : _masses.P(first) * _masses.P(last);
        support *= Plausibility(path);
        support *= forced;
        support *= Product(Enumerable.Range(1, first - 1).Select(before => _masses.Q(before, first)));
        return support
            * Product(Enumerable.Range(last + 1, VertexCount - last).Select(after => _masses.Q(last, after)));
    }

    /// <summary>The sum over which inner vertices of a path fire.</summary>
    private Symbol ForcedBetweenEnds(int[] path)
    {
        var forced = new Symbol[path.Length];
        forced[0] = Symbol.One;
        for (int end = 1; end < path.Length; end++)
        {
            for (int start = end - 1; start >= 0; start--)
            {
                // That the path's first vertex fires is counted outside.
                Symbol upToStart = (start == 0 ? Symbol.One : _masses.P(path[start])) * forced[start];
                Symbol innerAreQuiet = PathPlausibility.NoneFires(_masses, path.AsSpan((start + 1)..end));
                forced[end] += upToStart * innerAreQuiet * Only(path[start..(end + 1)]);
            }

            if (end < path.Length - 1)
            {
                string meaning =
                    $"given that {path[0]} and {path[end]} fire, no other route between them is consistent";
                NameIfLong(forced[end], new Part("Forced", $"{path[0]}to{path[end]}", meaning));
            }
        }

        return forced[^1];
    }

    /// <summary>
    /// A piece is the only route if the edges that skip one of its vertices are blocked, and it has no detour.
    /// </summary>
    private Symbol Only(int[] piece)
    {
        Symbol skipsBlocked = Symbol.One;
        for (int i = 0; i < piece.Length - 2; i++)
        {
            skipsBlocked *= _backward.Blocked(VertexSet.Of(piece.AsSpan(i + 2)), piece[i]);
        }

        if (skipsBlocked.IsZero)
        {
            return Symbol.Zero;
        }

        ulong set = VertexSet.Of(piece);
        Symbol only = skipsBlocked * _detours.NoDetour(set);
        string meaning =
            $"every route from {piece[0]} to {piece[^1]} but {string.Join(" → ", piece)} has a blocked step";
        NameIfLong(only, new Part("Only", VertexSet.Spell(set), meaning));
        return only;
    }

    private void NameRestOfWalk(DetourState state, Symbol value)
    {
        if (_sizes.Size(value.Node) <= LongestUnnamedRest)
        {
            return;
        }

        string index = $"{VertexSet.Spell(state.Reached)}at{state.Next}to{VertexSet.Spell(state.Ahead)}";
        string meaning =
            $"no open route leads from {InBraces(state.Reached)} to {InBraces(state.Ahead)} "
            + $"through other vertices from {state.Next} on";
        Parts.TryAdd(value.Node, new Part("Rest", index, meaning));
    }

    private void NameSweepState(int vertex, SweepState state, Symbol weight)
    {
        string fitting = state.ReachesAll ? "every later vertex" : InBraces(state.Clean);
        string breaking = state.Dirty == 0 ? "" : $", and routes that break it {InBraces(state.Dirty)}";
        string meaning =
            $"up to vertex {vertex} the pattern is forced, "
            + $"and since the last fired vertex routes that fit it reach {fitting}{breaking}";
        NameIfLong(weight, new Part("State", $"{vertex}at{Parts.Count + 1}", meaning));
    }

    private bool IsLong(Symbol value) => _sizes.Size(value.Node) >= ShortestPart;

    /// <summary>Equal expressions are one node, which keeps its first name.</summary>
    private void NameIfLong(Symbol value, Part part)
    {
        if (IsLong(value))
        {
            Parts.TryAdd(value.Node, part);
        }
    }
}
