using Precalc.Generator.Expansion;
using Precalc.Generator.Requests;
using Precalc.Symbolic;

namespace Precalc.Generator.Planning;

/// <summary>The size of each result of an evaluator if it is expanded in full, or null if it is too large for that.</summary>
/// <remarks>
/// What fixed masses leave of a formula cannot be told in advance. So the recurrences are run, and stopped once they are
/// too long to be of use. That takes far less time than simplifying and printing them.
/// </remarks>
internal sealed class ExpansionSizes
{
    /// <summary>Fused multiply-adds and common factors leave about this share of the operations.</summary>
    private const double ShareLeft = 0.68;

    private const int MostOperationsBesideLoops = 40_000;
    private const int MoreForEachPath = 8_000;

    private readonly EvaluatorShape _shape;

    public ExpansionSizes(EvaluatorShape shape)
    {
        _shape = shape;
        long most = MostOperations(chosenCount: 0);
        Conflict = Measure(new(shape), most, expander => [expander.Unnormalised().Conflict()]);
        Normalizer = Conflict is null ? null : Measure(new(shape), most, expander => [expander.NormalizerInUnits()]);
        Patterns = Measure(new(shape), SizeLimits.MaxRequestedOperations, expander =>
            expander.Beliefs(shape.Chosen.OfType<PathPattern>())
        );
    }

    public ExpansionSize? Conflict { get; }

    public ExpansionSize? Normalizer { get; }

    /// <summary>Patterns have no loops.</summary>
    public ExpansionSize? Patterns { get; }

    /// <summary>All rows but the patterns.</summary>
    /// <param name="fewestLeftOut">
    /// A piece that leaves out at least this many vertices is left to the loops. With null, every piece is expanded.
    /// </param>
    public ExpansionSize? Paths(int? fewestLeftOut)
    {
        var variables = new KernelVariables(_shape, fewestLeftOut is int fewest ? new LongPieces(fewest) : null);
        IEnumerable<Proposition> rows = Enumerable.Range(0, _shape.RowCount).Select(_shape.PropositionAt);
        return Measure(variables, MostOperations(_shape.Chosen.Count), expander =>
            expander.Beliefs(rows.OfType<VertexPath>())
        );
    }

    /// <summary>Beyond this, loops are quicker and shorter. With fixed masses an expansion may be far quicker than they.</summary>
    private long MostOperations(int chosenCount)
    {
        bool hasLoops = !_shape.HasAllPaths || SizeLimits.IsAllPathsAlone(_shape);
        return hasLoops && _shape.FixedMasses.Count == 0
            ? MostOperationsBesideLoops + (MoreForEachPath * chosenCount)
            : SizeLimits.MaxRequestedOperations;
    }

    private ExpansionSize? Measure(KernelVariables variables, long mostOperations, Func<Expander, Symbol[]> expand)
    {
        try
        {
            var expander = new Expander(variables, mostOperations);
            (ExpressionGraph graph, int[] roots) = expander.Result(expand(expander));
            IEnumerable<int[]> ofChosen = roots.Chunk(2).TakeLast(_shape.Chosen.Count);
            return new ExpansionSize(
                OperationsOf(graph, roots),
                OperationsApart: ofChosen.Sum(ofRow => OperationsOf(graph, ofRow)),
                LeftOutByPieces: [.. variables.AllPieces.Select(LongPieces.LeftOut)]
            );
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private static double OperationsOf(ExpressionGraph graph, int[] roots)
    {
        HashSet<int> live = [];
        var waiting = new Stack<int>(roots);
        while (waiting.TryPop(out int node))
        {
            if (!graph[node].IsLeaf && live.Add(node))
            {
                waiting.Push(graph[node].A);
                waiting.Push(graph[node].B);
            }
        }

        return ShareLeft * live.Count;
    }
}

/// <param name="Operations">The operations of all values of the expansion together.</param>
/// <param name="OperationsApart">The sum of those of each chosen row alone, since derivatives share none.</param>
/// <param name="LeftOutByPieces">For each piece that it leaves to the loops, the vertices that the piece leaves out.</param>
internal sealed record ExpansionSize(double Operations, double OperationsApart, int[] LeftOutByPieces);
