using System.Numerics;

namespace Precalc;

/// <summary>A completely specified path: it visits these vertices and no others (§3.2).</summary>
public sealed class VertexPath : Proposition, IEquatable<VertexPath>
{
    /// <summary>An index is a positive <see cref="int"/> with a bit for each vertex.</summary>
    private const int LastIndexedVertex = 31;

    private readonly int[] _vertices;

    private VertexPath(int[] vertices) => _vertices = vertices;

    /// <summary>The vertices visited, in ascending order.</summary>
    public ReadOnlySpan<int> Vertices => _vertices;

    /// <summary>The row of this path in a table of all paths: bit i − 1 is set if it visits vertex i.</summary>
    /// <exception cref="InvalidInputException">The path visits a vertex after 31.</exception>
    public int Index
    {
        get
        {
            CheckWithin(LastIndexedVertex);
            int index = 0;
            foreach (int vertex in _vertices)
            {
                index |= 1 << (vertex - 1);
            }

            return index;
        }
    }

    private protected override int LastVertex => _vertices.Length == 0 ? 0 : _vertices[^1];

    /// <summary>The path through the given vertices, counted from 1. With none, the empty path.</summary>
    /// <exception cref="InvalidInputException">The vertices do not ascend, or one is below 1.</exception>
    public static VertexPath Of(params ReadOnlySpan<int> vertices)
    {
        CheckAscending(vertices);
        return new VertexPath(vertices.ToArray());
    }

    /// <summary>The path with the given <see cref="Index"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative.</exception>
    public static VertexPath FromIndex(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        int[] vertices = new int[BitOperations.PopCount((uint)index)];
        int remaining = index;
        for (int i = 0; i < vertices.Length; i++)
        {
            int lowestBit = BitOperations.TrailingZeroCount(remaining);
            vertices[i] = lowestBit + 1;
            remaining ^= 1 << lowestBit;
        }

        return new VertexPath(vertices);
    }

    /// <inheritdoc/>
    public bool Equals(VertexPath? other) => other is not null && Vertices.SequenceEqual(other.Vertices);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as VertexPath);

    /// <inheritdoc/>
    public override int GetHashCode() => Hash(_vertices);

    /// <summary>The path as the command line takes it: <c>1,3,4</c>, or <c>none</c>.</summary>
    public override string ToString() => _vertices.Length == 0 ? "none" : string.Join(',', _vertices);
}
