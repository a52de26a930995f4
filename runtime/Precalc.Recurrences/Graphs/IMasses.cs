namespace Precalc.Recurrences.Graphs;

/// <summary>The masses of a graph and their complements, in one number type. Vertices count from 1.</summary>
public interface IMasses<out T>
{
    int VertexCount { get; }

    /// <summary>The credibility of a vertex: the probability that it fires.</summary>
    T P(int vertex);

    T NotP(int vertex);

    /// <summary>The doubt on an edge: the probability that it is blocked.</summary>
    T Q(int earlier, int later);

    T NotQ(int earlier, int later);
}
