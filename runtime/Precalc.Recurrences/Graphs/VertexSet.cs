using System.Numerics;

namespace Precalc.Recurrences.Graphs;

/// <summary>Sets of vertices 1 to 63 as bits: bit v is vertex v.</summary>
public static class VertexSet
{
    private const int ShortestRunByEnds = 7;

    public static ulong Of(int vertex) => 1UL << vertex;

    public static ulong Of(ReadOnlySpan<int> vertices)
    {
        ulong set = 0;
        foreach (int vertex in vertices)
        {
            set |= Of(vertex);
        }

        return set;
    }

    /// <summary>
    /// The vertices from <paramref name="first"/> to <paramref name="last"/>. It is empty if last is first − 1.
    /// </summary>
    public static ulong Range(int first, int last) => Of(last + 1) - Of(first);

    public static bool Contains(ulong set, int vertex) => (set & Of(vertex)) != 0;

    public static int Count(ulong set) => BitOperations.PopCount(set);

    public static int First(ulong set) => BitOperations.TrailingZeroCount(set);

    public static int Last(ulong set) => BitOperations.Log2(set);

    public static ulong WithoutFirst(ulong set) => set & (set - 1);

    public static ulong WithoutLast(ulong set) => set ^ Of(Last(set));

    public static int[] Vertices(ulong set) =>
        [.. Enumerable.Range(1, Last(set)).Where(vertex => Contains(set, vertex))];

    /// <summary>The set as part of a name, such as 1_3_4.</summary>
    public static string Spell(ulong set) => Spell(Vertices(set));

    /// <summary>An ordered list of vertices as part of a name. A long run is spelt by its ends, as in 1_3thru9.</summary>
    public static string Spell(ReadOnlySpan<int> vertices, char separator = '_', string through = "thru")
    {
        List<string> runs = [];
        while (!vertices.IsEmpty)
        {
            int length = 1;
            while (length < vertices.Length && vertices[length] == vertices[0] + length)
            {
                length++;
            }

            int[] run = [.. vertices[..length]];
            runs.Add(length < ShortestRunByEnds ? string.Join(separator, run) : $"{run[0]}{through}{run[^1]}");
            vertices = vertices[length..];
        }

        return string.Join(separator, runs);
    }
}
