namespace Precalc.Solver;

/// <summary>The vertices of one object of a <see cref="Partition"/>, and their results when taken alone.</summary>
public sealed class Cluster
{
    internal Cluster(int[] vertices, Answer answer)
    {
        Vertices = vertices.AsReadOnly();
        Answer = answer;
    }

    /// <summary>In order, and numbered as in the whole evidence.</summary>
    public IReadOnlyList<int> Vertices { get; }

    /// <summary>Its paths and patterns have the numbers of the whole evidence too.</summary>
    public Answer Answer { get; }
}
