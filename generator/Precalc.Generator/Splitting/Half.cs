using Precalc.Generator.Loops;

namespace Precalc.Generator.Splitting;

/// <summary>One half of a split graph. Its vertices are the bits of an index, from its outer end inward.</summary>
/// <param name="Name">"left" or "right".</param>
/// <param name="Vertices">The vertex of each bit.</param>
/// <param name="Ends">The table of its sweep, with a set in each lane.</param>
internal sealed record Half(string Name, int[] Vertices, Table Ends)
{
    /// <summary>The right half has the mirror image of each quantity of the left, under a name of its own.</summary>
    public (string Entry, string Fired, string Conflict) Names =>
        Vertices[0] == 1 ? ("ends_", "z_", "conflict_upto") : ("starts_", "zBack_", "conflict_from");
}
