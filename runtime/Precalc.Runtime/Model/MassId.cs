using System.Globalization;
using System.Runtime.CompilerServices;

namespace Precalc;

/// <summary>Names one mass: the credibility <c>p_7</c> of a vertex, or the doubt <c>q_12to34</c> on an edge.</summary>
public readonly record struct MassId
{
    private MassId(int from, int to) => (From, To) = (from, to);

    /// <summary>The vertex of a credibility, or the earlier vertex of a doubt.</summary>
    public int From { get; }

    /// <summary>The vertex of a credibility, or the later vertex of a doubt.</summary>
    public int To { get; }

    /// <summary>Whether this is a doubt on an edge, not the credibility of a vertex.</summary>
    public bool IsDoubt => From != To;

    /// <summary>The credibility of a vertex, counted from 1.</summary>
    /// <exception cref="InvalidInputException">The vertex is below 1.</exception>
    public static MassId Credibility(int vertex)
    {
        CheckVertex(vertex);
        return new MassId(vertex, vertex);
    }

    /// <summary>The doubt on the step between two vertices, counted from 1.</summary>
    /// <exception cref="InvalidInputException">The step does not lead to a later vertex.</exception>
    public static MassId Doubt(int from, int to)
    {
        if (from < 1 || from >= to)
        {
            throw new InvalidInputException(
                $"There is no edge from {from} to {to}: vertices count from 1, and an edge leads to a later vertex."
            );
        }

        return new MassId(from, to);
    }

    /// <summary>The number of masses of a graph: n credibilities and n(n − 1)/2 doubts.</summary>
    /// <exception cref="OverflowException">
    /// There are more than an <see cref="int"/> holds, which takes 65,536 vertices.
    /// </exception>
    public static int Count(int vertexCount) => checked((int)(vertexCount + DoubtCount(vertexCount)));

    /// <summary>
    /// Every mass of a graph, in the order that evaluators use: p_1 … p_n, q_1to2, q_1to3, …, q_2to3, ….
    /// </summary>
    public static IEnumerable<MassId> All(int vertexCount)
    {
        for (int vertex = 1; vertex <= vertexCount; vertex++)
        {
            yield return new(vertex, vertex);
        }

        for (int from = 1; from < vertexCount; from++)
        {
            for (int to = from + 1; to <= vertexCount; to++)
            {
                yield return new(from, to);
            }
        }
    }

    /// <summary>Reads a name such as <c>p_7</c> or <c>q_12to34</c>, in any letter case.</summary>
    /// <exception cref="InvalidInputException">The text is not such a name, or its edge leads backward.</exception>
    public static MassId Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string text = name.Trim().ToLowerInvariant();
        bool isCredibility = text.StartsWith("p_", StringComparison.Ordinal);
        if (isCredibility && TryParseVertex(text[2..], out int vertex))
        {
            return Credibility(vertex);
        }

        bool isDoubt = text.StartsWith("q_", StringComparison.Ordinal);
        string[] ends = isDoubt ? text[2..].Split("to") : [];
        if (ends.Length == 2 && TryParseVertex(ends[0], out int from) && TryParseVertex(ends[1], out int to))
        {
            return Doubt(from, to);
        }

        throw new InvalidInputException($"'{name}' is not the name of a mass. Write it as p_2 or q_1to3.");
    }

    /// <summary>The place of this mass in the order of <see cref="All"/>, counted from 0.</summary>
    /// <exception cref="InvalidInputException">The graph has no such mass.</exception>
    public int IndexIn(int vertexCount)
    {
        CheckWithin(vertexCount);
        if (!IsDoubt)
        {
            return From - 1;
        }

        return checked(vertexCount + DoubtIndex(vertexCount, From, To));
    }

    /// <summary>Returns <paramref name="value"/> if this mass can have it.</summary>
    /// <exception cref="InvalidInputException">The value is NaN or outside [0, 1].</exception>
    public double Check(double value)
    {
        if (!IsInRange(value))
        {
            throw new InvalidInputException(DescribeOutOfRange(ToString(), value));
        }

        // −0 would print with its sign.
        return Math.Abs(value);
    }

    /// <summary>The name, as in formulas and in the headers of a batch.</summary>
    public override string ToString() => IsDoubt ? $"q_{From}to{To}" : $"p_{From}";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static long DoubtCount(int vertexCount) => (long)vertexCount * (vertexCount - 1) / 2;

    /// <summary>The place of an edge of the graph among the doubts alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int DoubtIndex(int vertexCount, int from, int to)
    {
        // The doubts among the vertices from this edge's start on are the last of all.
        long fromEarlierVertices = DoubtCount(vertexCount) - DoubtCount(vertexCount - from + 1);
        return checked((int)(fromEarlierVertices + (to - from - 1)));
    }

    internal static bool IsInRange(double value) => value is >= 0 and <= 1;

    internal static void CheckVertex(int vertex)
    {
        if (vertex < 1)
        {
            throw new InvalidInputException($"There is no vertex {vertex}: vertices count from 1.");
        }
    }

    internal static string DescribeOutOfRange(string mass, double value) =>
        string.Create(CultureInfo.InvariantCulture, $"{mass} is {value}, but a mass must be a number from 0 to 1.");

    internal void CheckWithin(int vertexCount)
    {
        if (From < 1 || To > vertexCount)
        {
            throw new InvalidInputException($"There is no {this} in a graph of {vertexCount} vertices.");
        }
    }

    private static bool TryParseVertex(string digits, out int vertex) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out vertex);
}
