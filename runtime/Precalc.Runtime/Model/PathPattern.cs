namespace Precalc;

/// <summary>
/// An incompletely specified path (§8): the true path visits all of some vertices and none of some others.
/// </summary>
public sealed class PathPattern : Proposition, IEquatable<PathPattern>
{
    private readonly int[] _through;
    private readonly int[] _avoiding;

    private PathPattern(int[] through, int[] avoiding)
    {
        _through = through;
        _avoiding = avoiding;
    }

    /// <summary>The vertices that the path visits, in ascending order.</summary>
    public ReadOnlySpan<int> Through => _through;

    /// <summary>The vertices that the path does not visit, in ascending order.</summary>
    public ReadOnlySpan<int> Avoiding => _avoiding;

    private protected override int LastVertex => Math.Max(_through.LastOrDefault(), _avoiding.LastOrDefault());

    /// <summary>The pattern of two sets of vertices, counted from 1 and in any order.</summary>
    /// <exception cref="InvalidInputException">
    /// Both sets are empty, or a vertex is below 1 or is named twice.
    /// </exception>
    public static PathPattern Of(ReadOnlySpan<int> through, ReadOnlySpan<int> avoiding = default)
    {
        int inBoth = through.IndexOfAny(avoiding);
        if (inBoth >= 0)
        {
            throw new InvalidInputException($"Vertex {through[inBoth]} cannot be both visited and avoided.");
        }

        if (through.IsEmpty && avoiding.IsEmpty)
        {
            throw new InvalidInputException("A pattern needs a vertex to go through or to avoid.");
        }

        CheckAscending(Sorted([.. through, .. avoiding]));
        return new PathPattern(Sorted(through), Sorted(avoiding));
    }

    /// <summary>Whether a path fits the pattern.</summary>
    public bool Matches(VertexPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return _through.All(IsVisited) && !_avoiding.Any(IsVisited);

        bool IsVisited(int vertex) => path.Vertices.BinarySearch(vertex) >= 0;
    }

    /// <inheritdoc/>
    public bool Equals(PathPattern? other) =>
        other is not null && Through.SequenceEqual(other.Through) && Avoiding.SequenceEqual(other.Avoiding);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as PathPattern);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Hash(_through), Hash(_avoiding));

    /// <summary>The pattern in words: <c>through 1,5 avoiding 3</c>.</summary>
    public override string ToString() => $"{Clause("through", _through)} {Clause("avoiding", _avoiding)}".Trim();

    private static int[] Sorted(ReadOnlySpan<int> vertices)
    {
        int[] sorted = vertices.ToArray();
        Array.Sort(sorted);
        return sorted;
    }

    private static string Clause(string word, int[] vertices) =>
        vertices.Length == 0 ? "" : $"{word} {string.Join(',', vertices)}";
}
