using Precalc.Solver;
using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>A named piece of a formula. It prints as Cut_1to3, or in LaTeX with the index as a subscript.</summary>
internal sealed record Part(string Name, string Index, string Meaning);

/// <summary>The formulas grouped as a person would write them. They subtract freely, so they are not for computing.</summary>
internal sealed class ReadingForm : IFormulas<Symbol>
{
    private const int ShortestPart = 3;
    private const int LongestInlineWalk = 16;

    private readonly Masses<Symbol> _masses;
    private readonly Walk<Symbol> _backward;
    private readonly Detours<Symbol> _detours;
    private readonly FormulaPrinter _sizes;

    public ReadingForm(EvaluatorShape shape)
    {
        _masses = Symbol.Masses(Graph, shape, Rational.FromMass);
        _backward = new Walk<Symbol>(_masses, forward: false);
        _detours = DetoursOf(_masses);
        _sizes = new FormulaPrinter(Graph, node => Parts.GetValueOrDefault(node)?.Name, "");
    }

    public ExpressionGraph Graph { get; } = new();

    public Dictionary<int, Part> Parts { get; } = [];

    private int N => _masses.VertexCount;

    public Symbol Conflict() => Totals(_masses, _detours, "").Conflict;

    public Symbol Normalizer() => Totals(_masses, _detours, "").Normalizer;

    public Symbol Plausibility(Proposition proposition)
    {
        if (proposition is not PathPattern pattern)
        {
            return Plausibility((VertexPath)proposition);
        }

        Masses<Symbol> given = _masses.Given(pattern);
        return _masses.Unfired(pattern.Avoiding)
            * Totals(given, DetoursOf(given), $", if the path must go {pattern}").Normalizer;
    }

    public Symbol Support(Proposition proposition) =>
        proposition is PathPattern pattern
            ? PatternSweep<Symbol>.Support(
                pattern,
                _masses,
                new Walk<Symbol>(_masses, forward: true, forReading: true),
                NameState
            )
            : Support((VertexPath)proposition);

    private Detours<Symbol> DetoursOf(Masses<Symbol> masses) =>
        new(
            masses,
            new Walk<Symbol>(masses, forward: true, forReading: true),
            new Walk<Symbol>(masses, forward: false),
            NameWalk
        );

    /// <summary>The sum of the k_ij of §6.3, and its complement.</summary>
    private (Symbol Conflict, Symbol Normalizer) Totals(
        Masses<Symbol> masses,
        Detours<Symbol> detours,
        string condition
    )
    {
        Symbol conflict = Symbol.Zero;
        var fired = new Symbol[N + 1];
        var clear = new Symbol[N + 2];
        clear[1] = Symbol.One;
        for (int b = 1; b <= N; b++)
        {
            int first = Enumerable.Range(1, b - 1).FirstOrDefault(a => !masses.Q(a, b).IsZero, b);
            Symbol arrival = clear[first] * Gap(masses, first - 1, b);
            for (int a = first; a < b; a++)
            {
                Symbol cut = masses.Q(a, b).IsZero
                    ? Symbol.Zero
                    : masses.Q(a, b) * detours.None(VertexSet.Of(a) | VertexSet.Of(b));
                Name(cut, new("Cut", $"{a}to{b}", $"every route from {a} to {b} has a blocked step{condition}"));
                Symbol reach = Symbol.One - cut;
                Name(
                    reach,
                    new("Reach", $"{a}to{b}", $"an open route leads from {a} to {b}{condition}"),
                    always: Parts.ContainsKey(cut.Node)
                );
                conflict += fired[a] * Gap(masses, a, b) * masses.P(b) * cut;
                arrival += fired[a] * Gap(masses, a, b) * reach;
            }

            fired[b] = Name(
                masses.P(b) * arrival,
                new("Fired", $"{b}", $"vertex {b} fires, and there is no conflict up to it{condition}")
            );
            clear[b + 1] = Name(
                (clear[b] * masses.NotP(b)) + fired[b],
                new("Clear", $"{b}", $"there is no conflict among vertices 1 to {b}{condition}")
            );
        }

        return (conflict, clear[N + 1]);
    }

    /// <summary>§6.1.</summary>
    private Symbol Plausibility(VertexPath path)
    {
        int[] stops = [0, .. path.Vertices, N + 1];
        return Product(
            stops.Zip(stops[1..], (a, b) =>
                a == 0 || b > N ? Gap(_masses, a, b) : Gap(_masses, a, b) * _masses.NotQ(a, b)
            )
        );
    }

    /// <summary>§6.2.1: both ends fire and cannot be extended, the path is possible, and it is forced in between.</summary>
    private Symbol Support(VertexPath path)
    {
        int[] s = path.Vertices.ToArray();
        if (s.Length == 0)
        {
            return Symbol.Zero;
        }

        var forced = new Symbol[s.Length];
        forced[0] = Symbol.One;
        for (int j = 1; j < s.Length; j++)
        {
            for (int i = j - 1; i >= 0; i--)
            {
                forced[j] +=
                    (i == 0 ? Symbol.One : _masses.P(s[i]))
                    * forced[i]
                    * Product(s[(i + 1)..j].Select(_masses.NotP))
                    * Only(s[i..(j + 1)]);
            }

            if (j < s.Length - 1)
            {
                Name(
                    forced[j],
                    new(
                        "Forced",
                        $"{s[0]}to{s[j]}",
                        $"given that {s[0]} and {s[j]} fire, no other route between them is consistent"
                    )
                );
            }
        }

        return Product(new[] { s[0], s[^1] }.Distinct().Select(_masses.P))
            * Plausibility(path)
            * forced[^1]
            * Product(Enumerable.Range(1, s[0] - 1).Select(i => _masses.Q(i, s[0])))
            * Product(Enumerable.Range(s[^1] + 1, N - s[^1]).Select(j => _masses.Q(s[^1], j)));
    }

    private static Symbol Product(IEnumerable<Symbol> factors) =>
        factors.Aggregate(Symbol.One, (product, factor) => product * factor);

    private static Symbol Gap(Masses<Symbol> masses, int a, int b) =>
        Product(Enumerable.Range(a + 1, b - a - 1).Select(masses.NotP));

    private Symbol Only(int[] piece)
    {
        ulong set = VertexSet.Of(VertexPath.Of(piece));
        Symbol skipsBlocked = Product(
            piece
                .SkipLast(2)
                .Select((from, i) => _backward.Blocked(VertexSet.Of(VertexPath.Of(piece.AsSpan(i + 2))), from))
        );
        return skipsBlocked.IsZero
            ? skipsBlocked
            : Name(
                skipsBlocked * _detours.None(set),
                new(
                    "Only",
                    VertexSet.Spell(set),
                    $"every route from {piece[0]} to {piece[^1]} but {string.Join(" → ", piece)} has a blocked step"
                )
            );
    }

    private void NameWalk(Symbol value, int t, ulong reached, ulong ahead)
    {
        if (_sizes.Size(value.Node) > LongestInlineWalk)
        {
            (string sources, string targets) = (VertexSet.Spell(reached), VertexSet.Spell(ahead));
            Name(
                value,
                new(
                    "Rest",
                    $"{sources}at{t}to{targets}",
                    $"no open route leads from {List(reached)} to {List(ahead)} through other vertices from {t} on"
                )
            );
        }
    }

    private void NameState(int t, SweepState state, Symbol weight)
    {
        string fitting = state.AllReached ? "every later vertex" : List(state.Clean);
        string meaning =
            $"up to vertex {t} the pattern is forced, and since the last fired vertex routes that fit it reach {fitting}";
        Name(
            weight,
            new(
                "State",
                $"{t}at{Parts.Count + 1}",
                state.Dirty == 0 ? meaning : $"{meaning}, and routes that break it {List(state.Dirty)}"
            )
        );
    }

    private static string List(ulong set) => $"{{{VertexSet.Spell(set).Replace('_', ',')}}}";

    private Symbol Name(Symbol value, Part part, bool always = false)
    {
        if (always || _sizes.Size(value.Node) >= ShortestPart)
        {
            Parts.TryAdd(value.Node, part);
        }

        return value;
    }
}
