using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>The chain of a whole graph, summed in the quickest way that serves, and only once.</summary>
/// <param name="graph">The evidence.</param>
/// <param name="factors">Its chain of factors, if a caller has worked on that already. It is then the one that is summed.</param>
internal sealed class GraphTotals(DoubtGraph graph, Normalization? factors = null)
{
    private Normalization? _factors = factors;
    private WindowSums? _window;
    private bool _isMethodChosen = factors is not null;

    public DoubtGraph Graph => graph;

    /// <summary>It holds once <see cref="Narrow"/> has run.</summary>
    public Bounds Normalizer => _window?.Normalizer ?? _factors!.Normalizer;

    /// <inheritdoc cref="Normalizer"/>
    public Bounds Conflict => _window?.Conflict ?? _factors!.Conflict;

    /// <summary>Brings the normalizer and the conflict within the budget's goal.</summary>
    public void Narrow(WorkBudget budget)
    {
        if (InWindow(budget) is null)
        {
            _factors ??= new Normalization(graph);
            _factors.Narrow(budget.Goal, budget, conflictToo: true);
        }
    }

    /// <summary>Null if the chain of factors has to be used instead.</summary>
    public WindowSums? InWindow(WorkBudget budget)
    {
        if (!_isMethodChosen)
        {
            (_window, _isMethodChosen) = (WindowSums.TryOf(graph, budget), true);
        }

        return _window;
    }

    /// <summary>The chain with a factor for each doubted edge, which any graph has.</summary>
    public Normalization InFactors(WorkBudget budget)
    {
        if (_factors is null)
        {
            _factors = new Normalization(graph);
            _factors.Narrow(budget.Goal, budget);
        }

        return _factors;
    }
}
