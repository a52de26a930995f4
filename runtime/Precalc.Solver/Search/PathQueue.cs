using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>Paths in the order of a bound, which tells the bound of the next before it is taken.</summary>
internal sealed class PathQueue(IEnumerable<(VertexPath Path, Cost Bound)> paths, WorkBudget budget) : IDisposable
{
    private readonly IEnumerator<(VertexPath Path, Cost Bound)> _paths = paths.GetEnumerator();
    private bool? _hasNext;

    public int Taken { get; private set; }

    /// <summary>The logarithm of a bound on all that are left, which is −∞ if none is.</summary>
    public double LogOfNext => HasNext ? _paths.Current.Bound.Log : double.NegativeInfinity;

    private bool HasNext => _hasNext ??= _paths.MoveNext();

    /// <summary>So many, or all that are left.</summary>
    public List<VertexPath> Take(int count)
    {
        List<VertexPath> taken = [];
        for (; taken.Count < count && HasNext; _hasNext = null)
        {
            budget.ThrowIfCancelled();
            taken.Add(_paths.Current.Path);
        }

        Taken += taken.Count;
        return taken;
    }

    public void Dispose() => _paths.Dispose();
}
