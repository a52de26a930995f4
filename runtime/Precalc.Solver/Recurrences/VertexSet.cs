using System.Numerics;

namespace Precalc.Solver;

/// <summary>Sets of vertices 1 to 63 as bits: bit v is vertex v.</summary>
internal static class VertexSet
{
    public static ulong Of(int vertex) => 1UL << vertex;

    public static int First(ulong set) => BitOperations.TrailingZeroCount(set);

    public static int Last(ulong set) => BitOperations.Log2(set);
}
