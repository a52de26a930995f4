using Precalc.Generator.Loops;
using Precalc.Generator.Naming;

namespace Precalc.Generator.Splitting;

/// <summary>One half of a split graph. Its vertices are the bits of an index, from its outer end inward.</summary>
/// <param name="Name">"left" or "right".</param>
/// <param name="Terms">What its quantities are called.</param>
/// <param name="Vertices">The vertex of each bit.</param>
/// <param name="Ends">The table of its sweep, with a set in each lane.</param>
internal sealed record Half(string Name, SweepTerms Terms, int[] Vertices, Table Ends);
