namespace Precalc.Recurrences.Numbers;

/// <summary>A number type that the recurrences run on: doubles, exact numbers, bounds or expressions.</summary>
public interface IScalar<T>
    where T : struct, IScalar<T>
{
    static abstract T Zero { get; }

    static abstract T One { get; }

    /// <summary>True only if the value is certainly 0, so that work on it may be skipped.</summary>
    bool IsZero { get; }

    static abstract T operator +(T x, T y);

    static abstract T operator -(T x, T y);

    static abstract T operator *(T x, T y);
}
