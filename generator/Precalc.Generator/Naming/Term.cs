using Precalc.Recurrences.Graphs;

namespace Precalc.Generator.Naming;

/// <summary>A kind of name in emitted code. Loops are headed by its equations, and formulas.md explains it.</summary>
/// <param name="Kind">What the names start with.</param>
/// <param name="Meaning">In words.</param>
/// <param name="Equations">Its definition, in the notation of printed formulas. The tests evaluate these.</param>
internal sealed record Term(string Kind, string Meaning, params string[] Equations)
{
    /// <summary>A set as the end of a name, such as _from1_3. The empty set adds nothing.</summary>
    public static string Set(string word, IEnumerable<int> vertices)
    {
        int[] inOrder = [.. vertices.Order()];
        return inOrder.Length == 0 ? "" : $"_{word}{VertexSet.Spell(inOrder)}";
    }

    /// <summary>The vertices whose bits are set.</summary>
    public static int[] Subset(IEnumerable<int> vertices, int bits) =>
        [.. vertices.Where((_, bit) => ((bits >> bit) & 1) == 1)];

    /// <summary>The name of its value at a vertex, such as z_3 or conflict_upto3.</summary>
    public string Of(int vertex) =>
        Kind.Contains('_', StringComparison.Ordinal) ? $"{Kind}{vertex}" : $"{Kind}_{vertex}";

    /// <summary>The name of its value for a set, such as y_at1_3.</summary>
    public string At(IEnumerable<int> set) => Kind + Set("at", set);

    /// <summary>The name of its value at a vertex and for a set, such as ends_3_at1_3.</summary>
    public string At(int vertex, IEnumerable<int> set) => Of(vertex) + Set("at", set);
}
