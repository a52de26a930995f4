using Precalc.Recurrences.Graphs;

namespace Precalc.Generator.Expansion;

/// <summary>
/// The pieces of chosen paths whose detours are not expanded, but summed by the loops of the split. To the kernel of
/// the paths each is an input, after the masses and 1/Z.
/// </summary>
internal sealed class LongPieces
{
    /// <summary>With no more vertices off it, a piece is shorter expanded than laid out for the split.</summary>
    private const int MostLeftOutToExpand = 2;

    private readonly List<ulong> _pieces = [];

    /// <summary>As sets of vertices, in the order of their inputs.</summary>
    public IReadOnlyList<ulong> All => _pieces;

    /// <summary>The number of vertices between its ends that are not on it.</summary>
    public static int LeftOut(ulong piece) =>
        VertexSet.Last(piece) - VertexSet.First(piece) + 1 - VertexSet.Count(piece);

    /// <summary>The number of a new input for a piece, or null if it is to be expanded.</summary>
    public int? Add(ulong piece)
    {
        if (LeftOut(piece) <= MostLeftOutToExpand)
        {
            return null;
        }

        _pieces.Add(piece);
        return _pieces.Count - 1;
    }

    public string NameOf(int input) => $"noDetour_{VertexSet.Spell(_pieces[input])}";
}
