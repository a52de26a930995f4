namespace Precalc;

/// <summary>The evaluators of one assembly. There is at least one evaluator.</summary>
public sealed class LoadedEvaluators
{
    internal LoadedEvaluators(object[] evaluators)
    {
        Graphs = [.. evaluators.OfType<Evaluator>().OrderBy(graph => graph.Shape.VertexCount)];
        Windows = [.. evaluators.OfType<WindowEvaluator>().OrderBy(window => window.Width)];
    }

    /// <summary>The evaluators for a fixed number of vertices, from the smallest.</summary>
    public IReadOnlyList<Evaluator> Graphs { get; }

    /// <summary>The windows, from the narrowest.</summary>
    public IReadOnlyList<WindowEvaluator> Windows { get; }
}
