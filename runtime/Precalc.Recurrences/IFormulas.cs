namespace Precalc.Recurrences;

/// <summary>The unnormalised results for one body of evidence. Not thread-safe.</summary>
public interface IFormulas<out T>
{
    T Conflict();

    T Normalizer();

    T Support(Proposition proposition);

    T Plausibility(Proposition proposition);
}
