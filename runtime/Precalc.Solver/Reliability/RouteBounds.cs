using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Reliability;

/// <summary>The most and the least blocked that the routes through a network's free vertices can be.</summary>
internal readonly record struct RouteBounds<T>(BlockedOpen<T> Most, BlockedOpen<T> Least)
    where T : struct, IFloating<T>
{
    /// <summary>Taken on the side that is nearer 0, which has the digits.</summary>
    public T Width => Most.Blocked < Least.Open ? Most.Blocked - Least.Blocked : Least.Open - Most.Open;

    public static RouteBounds<T> Exactly(BlockedOpen<T> routes) => new(routes, routes);

    /// <summary>The bounds with some independent routes beside these.</summary>
    public RouteBounds<T> Beside(BlockedOpen<T> others) => new(others.And(Most), others.And(Least));
}
