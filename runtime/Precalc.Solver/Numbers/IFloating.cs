namespace Precalc.Solver;

/// <summary>A number type that rounds: fast <see cref="Real"/>, or <see cref="Scaled"/> where that would underflow.</summary>
internal interface IFloating<T> : IScalar<T>
    where T : struct, IFloating<T>
{
    static abstract T From(double value);

    static abstract bool operator <(T x, T y);

    static abstract bool operator >(T x, T y);

    Scaled ToScaled();
}
