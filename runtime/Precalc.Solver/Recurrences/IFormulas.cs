namespace Precalc.Solver;

/// <summary>The unnormalised results for one body of evidence. Not thread-safe.</summary>
internal interface IFormulas<T>
{
    T Conflict();

    T Normalizer();

    T Support(Proposition proposition);

    T Plausibility(Proposition proposition);
}
