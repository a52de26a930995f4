using Precalc.Generator.Expansion;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Loops;

/// <summary>Names both values of some edges at once.</summary>
internal static class EdgeSymbols
{
    /// <inheritdoc cref="Symbol.Named"/>
    public static BlockedOpen<Symbol> Named(this BlockedOpen<Symbol> edges, (string Blocked, string Open) names) =>
        new(edges.Blocked.Named(names.Blocked), edges.Open.Named(names.Open));

    /// <inheritdoc cref="Symbol.Labelled"/>
    public static BlockedOpen<Symbol> Labelled(this BlockedOpen<Symbol> edges, (string Blocked, string Open) names) =>
        new(edges.Blocked.Labelled(names.Blocked), edges.Open.Labelled(names.Open));
}
