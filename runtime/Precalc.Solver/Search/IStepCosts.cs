namespace Precalc.Solver.Search;

/// <summary>
/// The cheapest ways to finish a path whose last two vertices are given. Paths run from vertex 0 to vertex n + 1.
/// </summary>
internal interface IStepCosts
{
    /// <summary>The cheapest way on by a given next vertex.</summary>
    Cost Via(int before, int last, int next);

    /// <summary>
    /// The cheapest way on by any vertex later than <paramref name="after"/>, with that vertex. A tie goes to the
    /// earlier.
    /// </summary>
    Cost Cheapest(int before, int last, int after);
}
