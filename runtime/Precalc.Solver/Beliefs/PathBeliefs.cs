using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Chains;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>The unnormalised plausibility and support of a completely specified path, in a graph of any size.</summary>
/// <remarks>
/// Support is <see cref="SupportOutsideChain"/> times a chain over which of the path's inner vertices fire. The chain's
/// factors are the pieces between two fired vertices. A piece can be the only route only if every edge that skips one
/// of its vertices is doubted, so a sparse graph has few, and short ones.
/// </remarks>
internal sealed class PathBeliefs(DoubtGraph graph)
{
    private const double RoughWidth = 0.01;

    /// <summary>Less than for the conflict, since ten paths are usually asked for at once.</summary>
    private const double CheapStates = 1L << 31;

    private const int MostRemembered = 200_000;

    private readonly BoundedMasses _masses = new(graph);

    /// <summary>Paths that a search tries share most of their pieces.</summary>
    private readonly Dictionary<VertexPath, PieceFactor> _refined = [];

    /// <summary>In steps. It spares making a key for each longer piece.</summary>
    private int _longestRefined;

    /// <summary>§6.1.</summary>
    public Bounds Plausibility(VertexPath path) =>
        PathPlausibility.Of(_masses, path, scale: Bounds.One, ProductOrder.ByVertex);

    /// <summary>§6.2: exact if that is cheap, and otherwise to the tolerance.</summary>
    public Bounds Support(VertexPath path, WorkBudget budget) =>
        Support(path, budget, isRough: false, toBeat: WideDouble.Zero);

    /// <summary>
    /// Rough bounds on the support of a path. They are not narrowed further once the support is known to be below
    /// <paramref name="toBeat"/>.
    /// </summary>
    public Bounds RoughSupport(VertexPath path, WorkBudget budget, WideDouble toBeat) =>
        Support(path, budget, isRough: true, toBeat);

    /// <summary>The chain of a path of two vertices or more. That its ends fire is counted outside it.</summary>
    public FactorChain<PieceFactor> ChainOf(int[] path) =>
        new([1, .. path[1..^1].Select(graph.P), 1], PiecesIntoEach(path), missingAreZero: true);

    /// <summary>A piece as far as it has been refined, or null.</summary>
    public PieceFactor? Known(ReadOnlySpan<int> piece) =>
        piece.Length - 1 <= _longestRefined ? _refined.GetValueOrDefault(VertexPath.Of(piece)) : null;

    private Bounds Support(VertexPath path, WorkBudget budget, bool isRough, WideDouble toBeat)
    {
        Bounds outside = SupportOutsideChain.Of(_masses, path);
        if (outside.IsZero || path.Vertices.Length == 1)
        {
            return outside;
        }

        // A path has no more pieces than it has pairs of vertices, or than the graph has edges and steps.
        if (
            !budget.CanAfford(
                Math.Min((long)path.Vertices.Length * path.Vertices.Length / 2, graph.EdgeCount + path.Vertices.Length)
            )
        )
        {
            return outside.OrLess();
        }

        FactorChain<PieceFactor> chain = ChainOf(path.Vertices.ToArray());
        var refiner = new Refiner(graph, budget, "Support");
        if (!isRough)
        {
            refiner.TryExact([.. chain.Factors], CheapStates);
        }

        refiner.Narrow(width: Update(), goal: isRough ? RoughWidth : budget.Goal, Update, _ => Demands(chain));
        Remember(chain.Factors);
        return outside * chain.Total;

        double Update()
        {
            chain.Update();
            bool isBeaten = outside.High * chain.Total.High < toBeat;
            return isBeaten ? 0 : chain.Total.Width();
        }
    }

    private static IEnumerable<Demand> Demands(FactorChain<PieceFactor> chain)
    {
        foreach ((PieceFactor piece, Bounds lead) in chain.Leads())
        {
            yield return new Demand(piece, Demand.ShareOf(chain.Weight(piece, lead), chain.Total));
        }
    }

    private void Remember(IEnumerable<PieceFactor> pieces)
    {
        foreach (PieceFactor piece in pieces)
        {
            bool wasWorkedOn = piece.FreeCount is not null;
            if (wasWorkedOn && _refined.Count < MostRemembered)
            {
                _refined[VertexPath.Of(piece.Vertices)] = piece;
                _longestRefined = Math.Max(_longestRefined, piece.To - piece.From);
            }
        }
    }

    private PieceFactor[][] PiecesIntoEach(int[] path)
    {
        var piecesInto = new PieceFactor[path.Length][];
        piecesInto[0] = [];
        List<Bounds> skipsBlocked = [];
        for (int last = 1; last < path.Length; last++)
        {
            skipsBlocked = SkipsBlocked(path, last, oneEarlier: skipsBlocked);
            int first = last - skipsBlocked.Count;
            piecesInto[last] = new PieceFactor[skipsBlocked.Count];
            for (int from = first; from < last; from++)
            {
                piecesInto[last][from - first] = Piece(path, from, last, skipsBlocked[last - from - 1]);
            }
        }

        return piecesInto;
    }

    /// <summary>
    /// For the pieces that end at a position, from one step up, the probability that their skipping edges are all
    /// blocked. Those edges are the ones into its end, and the ones of the same piece without its end. The list stops
    /// before the first piece that has one without doubt.
    /// </summary>
    private List<Bounds> SkipsBlocked(int[] path, int last, List<Bounds> oneEarlier)
    {
        List<Bounds> skipsBlocked = [Bounds.One];
        Bounds intoLast = Bounds.One;
        foreach (Bounds withoutLast in oneEarlier)
        {
            int steps = skipsBlocked.Count + 1;
            if (graph.ListedDoubt(path[last - steps], path[last]) is not double doubt)
            {
                break;
            }

            intoLast *= Bounds.From(doubt);
            skipsBlocked.Add(withoutLast * intoLast);
        }

        return skipsBlocked;
    }

    private PieceFactor Piece(int[] path, int from, int to, Bounds skipsBlocked) =>
        Known(path.AsSpan(from..(to + 1)))?.MovedTo(path, from) ?? new PieceFactor(path, from, to, skipsBlocked);
}
