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

    /// <summary>
    /// The results for the object alone. The paths and patterns in them number the vertices as the whole evidence does.
    /// </summary>
    public Answer Answer { get; }
}
