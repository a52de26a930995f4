using System.Globalization;

namespace Precalc;

/// <summary>
/// What an evaluator is generated for: its graph, the masses folded into it, and the proposition of each row of
/// its results. Valid once constructed, and immutable.
/// </summary>
public sealed class EvaluatorShape
{
    private readonly Proposition[] _chosen;

    /// <summary>Describes an evaluator. With no paths at all, it gives the conflict and the normalizer alone.</summary>
    /// <param name="vertexCount">The number of vertices, n.</param>
    /// <param name="allPaths">
    /// Whether the first 2ⁿ rows are all paths, in the order of <see cref="VertexPath.Index"/>.
    /// </param>
    /// <param name="chosen">The paths of the further rows.</param>
    /// <param name="fixedMasses">
    /// Masses known in advance. The evaluator uses these values, whatever its spans hold in their places.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// n is below 1, a vertex or a mass is outside the graph, or a value is outside [0, 1].
    /// </exception>
    public EvaluatorShape(
        int vertexCount,
        bool allPaths,
        IEnumerable<Proposition>? chosen = null,
        IReadOnlyDictionary<MassId, double>? fixedMasses = null
    )
    {
        if (vertexCount < 1)
        {
            throw new InvalidInputException($"The number of vertices is {vertexCount}, but a graph needs at least 1.");
        }

        VertexCount = vertexCount;
        HasAllPaths = allPaths;
        _chosen = [.. chosen ?? []];
        foreach (Proposition proposition in _chosen)
        {
            proposition.CheckWithin(vertexCount);
        }

        FixedMasses = CheckedCopy(fixedMasses, vertexCount).AsReadOnly();
    }

    /// <summary>The number of vertices, n.</summary>
    public int VertexCount { get; }

    /// <summary>Whether the first 2ⁿ rows are all paths, in the order of <see cref="VertexPath.Index"/>.</summary>
    public bool HasAllPaths { get; }

    /// <summary>The paths chosen one by one. Their rows follow those of all paths, if there are any.</summary>
    public IReadOnlyList<Proposition> Chosen => _chosen.AsReadOnly();

    /// <summary>The masses folded into the evaluator.</summary>
    public IReadOnlyDictionary<MassId, double> FixedMasses { get; }

    /// <summary>The number of supports, and of plausibilities, for one scenario.</summary>
    public int RowCount => AllPathRows + _chosen.Length;

    private int AllPathRows => HasAllPaths ? checked((int)(1L << Math.Min(VertexCount, 32))) : 0;

    /// <summary>The proposition of a row, counted from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row.</exception>
    public Proposition PropositionAt(int row)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, RowCount);
        return row < AllPathRows ? VertexPath.FromIndex(row) : _chosen[row - AllPathRows];
    }

    /// <summary>The row of a proposition, or −1 if the evaluator does not compute it.</summary>
    /// <exception cref="InvalidInputException">The proposition names a vertex outside the graph.</exception>
    public int RowOf(Proposition proposition)
    {
        ArgumentNullException.ThrowIfNull(proposition);
        proposition.CheckWithin(VertexCount);
        if (HasAllPaths && proposition is VertexPath path)
        {
            return path.Index;
        }

        int index = Array.IndexOf(_chosen, proposition);
        return index < 0 ? -1 : AllPathRows + index;
    }

    /// <summary>Checks that evidence has this number of vertices, and agrees with the fixed masses.</summary>
    /// <exception cref="InvalidInputException">
    /// The evidence has another number of vertices, or disagrees with a fixed mass.
    /// </exception>
    public void CheckFits(Evidence evidence)
    {
        ArgumentNullException.ThrowIfNull(evidence);
        if (evidence.VertexCount != VertexCount)
        {
            throw new InvalidInputException(
                $"The evidence has {evidence.VertexCount} vertices, but the evaluator was generated for {VertexCount}."
            );
        }

        foreach ((MassId mass, double value) in FixedMasses)
        {
            if (evidence[mass] != value)
            {
                throw new InvalidInputException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{mass} is {evidence[mass]} in the evidence, but the evaluator has it fixed at {value}."
                    )
                );
            }
        }
    }

    private static Dictionary<MassId, double> CheckedCopy(
        IEnumerable<KeyValuePair<MassId, double>>? masses,
        int vertexCount
    )
    {
        Dictionary<MassId, double> copy = [];
        foreach ((MassId mass, double value) in masses ?? [])
        {
            mass.CheckWithin(vertexCount);
            copy.Add(mass, mass.Check(value));
        }

        return copy;
    }
}
