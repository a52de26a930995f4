using System.Runtime.InteropServices;

namespace Precalc;

/// <summary>
/// A claim about the true path, which has a support and a plausibility: a <see cref="VertexPath"/> or a
/// <see cref="PathPattern"/>. Immutable, and equal by value.
/// </summary>
public abstract class Proposition
{
    private protected Proposition() { }

    private protected abstract int LastVertex { get; }

    /// <summary>Checks that every vertex named is in a graph of the given size.</summary>
    /// <exception cref="InvalidInputException">One is not.</exception>
    public void CheckWithin(int vertexCount)
    {
        if (LastVertex > vertexCount)
        {
            throw new InvalidInputException(
                $"'{this}' names vertex {LastVertex}, but the graph has {vertexCount} vertices."
            );
        }
    }

    private protected static void CheckAscending(ReadOnlySpan<int> vertices)
    {
        int previous = 0;
        foreach (int vertex in vertices)
        {
            MassId.CheckVertex(vertex);
            if (vertex == previous)
            {
                throw new InvalidInputException($"Vertex {vertex} is named twice.");
            }

            if (vertex < previous)
            {
                throw new InvalidInputException(
                    $"Vertex {vertex} is listed after vertex {previous}, but a path only leads forward."
                );
            }

            previous = vertex;
        }
    }

    private protected static int Hash(ReadOnlySpan<int> vertices)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(vertices));
        return hash.ToHashCode();
    }
}
