namespace Precalc;

/// <summary>
/// A claim about the true path, which has a support and a plausibility: a <see cref="VertexPath"/> or a <see cref="PathPattern"/>.
/// Immutable, and equal by value.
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

    private protected static int[] CheckAscending(int[] vertices)
    {
        for (int i = 0; i < vertices.Length; i++)
        {
            _ = MassId.Credibility(vertices[i]);
            if (i > 0 && vertices[i] <= vertices[i - 1])
            {
                throw new InvalidInputException(
                    vertices[i] == vertices[i - 1]
                        ? $"Vertex {vertices[i]} is named twice."
                        : $"Vertex {vertices[i]} comes after vertex {vertices[i - 1]}, but a path only leads forward."
                );
            }
        }

        return vertices;
    }

    private protected static int Hash(ReadOnlySpan<int> vertices)
    {
        var hash = default(HashCode);
        hash.AddBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(vertices));
        return hash.ToHashCode();
    }
}
