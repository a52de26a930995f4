using System.Numerics;

namespace Precalc.Solver;

/// <summary>Sets of vertices 1 to 63 as bits: bit v is vertex v.</summary>
internal static class VertexSet
{
    public static ulong Of(int vertex) => 1UL << vertex;

    public static ulong Of(VertexPath path) =>
        path.Vertices.ToArray().Aggregate(0UL, (set, vertex) => set | Of(vertex));

    /// <summary>The set as part of a name: 1_3_4.</summary>
    public static string Spell(ulong set) =>
        string.Join('_', Enumerable.Range(1, Last(set)).Where(vertex => (set & Of(vertex)) != 0));

    public static int First(ulong set) => BitOperations.TrailingZeroCount(set);

    public static int Last(ulong set) => BitOperations.Log2(set);
}
