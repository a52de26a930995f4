using System.Globalization;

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
    public static MassId Credibility(int vertex) =>
        vertex >= 1
            ? new(vertex, vertex)
            : throw new InvalidInputException($"There is no vertex {vertex}: vertices count from 1.");

    /// <summary>The doubt on the step between two vertices, counted from 1.</summary>
    /// <exception cref="InvalidInputException">The step does not lead to a later vertex.</exception>
    public static MassId Doubt(int from, int to) =>
        from >= 1 && from < to
            ? new(from, to)
            : throw new InvalidInputException(
                $"There is no edge from {from} to {to}: vertices count from 1, and an edge leads to a later vertex."
            );

    /// <summary>Every mass of a graph, in the order that evaluators use: p_1 … p_n, q_1to2, q_1to3, …, q_2to3, ….</summary>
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
        if (text.StartsWith("p_", StringComparison.Ordinal) && IsVertex(text[2..], out int vertex))
        {
            return Credibility(vertex);
        }

        return
            text.StartsWith("q_", StringComparison.Ordinal)
            && text[2..].Split("to") is [var first, var second]
            && IsVertex(first, out int from)
            && IsVertex(second, out int to)
            ? Doubt(from, to)
            : throw new InvalidInputException($"'{name}' is not the name of a mass. Write it as p_2 or q_1to3.");

        static bool IsVertex(string digits, out int vertex) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out vertex);
    }

    /// <summary>The place of this mass in the order of <see cref="All"/>, counted from 0.</summary>
    /// <exception cref="InvalidInputException">The graph has no such mass.</exception>
    public int IndexIn(int vertexCount)
    {
        CheckWithin(vertexCount);
        return IsDoubt
            ? checked((int)(vertexCount + ((From - 1L) * ((2L * vertexCount) - From) / 2) + (To - From - 1)))
            : From - 1;
    }

    /// <summary>Returns <paramref name="value"/> if this mass can have it.</summary>
    /// <exception cref="InvalidInputException">The value is NaN or outside [0, 1].</exception>
    public double Check(double value) =>
        value is >= 0 and <= 1
            ? Math.Abs(value) // −0 would print with its sign.
            : throw new InvalidInputException(DescribeOutOfRange(value));

    /// <summary>The name, as in formulas and in the headers of a batch.</summary>
    public override string ToString() => IsDoubt ? $"q_{From}to{To}" : $"p_{From}";

    internal string DescribeOutOfRange(double value) =>
        string.Create(CultureInfo.InvariantCulture, $"{this} is {value}, but a mass must be a number from 0 to 1.");

    internal void CheckWithin(int vertexCount)
    {
        if (From < 1 || To > vertexCount)
        {
            throw new InvalidInputException($"There is no {this} in a graph of {vertexCount} vertices.");
        }
    }
}
