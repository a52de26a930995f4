using Precalc.Recurrences.Graphs;

namespace Precalc.Generator.Expansion;

/// <summary>
/// The pieces of chosen paths whose detours are not expanded, but summed by the loops of the split. To the kernels of
/// the paths each is an input.
/// </summary>
/// <param name="fewestLeftOut">A piece that leaves out fewer vertices is expanded.</param>
internal sealed class LongPieces(int fewestLeftOut)
{
    private readonly OrderedDictionary<ulong, int> _inputs = [];

    /// <summary>As sets of vertices, in the order of their inputs.</summary>
    public IReadOnlyList<ulong> All => _inputs.Keys;

    /// <summary>The number of vertices between its ends that are not on it.</summary>
    public static int LeftOut(ulong piece) =>
        VertexSet.Last(piece) - VertexSet.First(piece) + 1 - VertexSet.Count(piece);

    /// <summary>The number of the input for a piece, or null if it is to be expanded.</summary>
    public int? InputFor(ulong piece)
    {
        if (LeftOut(piece) < fewestLeftOut)
        {
            return null;
        }

        _inputs.TryAdd(piece, _inputs.Count);
        return _inputs[piece];
    }

    public string NameOf(int input) => $"noDetour_{VertexSet.Spell(All[input])}";
}
