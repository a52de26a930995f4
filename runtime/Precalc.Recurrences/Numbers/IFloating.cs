namespace Precalc.Recurrences.Numbers;

/// <summary>
/// A number type that rounds: fast <see cref="Real"/>, or <see cref="WideDouble"/> where that would underflow.
/// </summary>
public interface IFloating<T> : IScalar<T>
    where T : struct, IFloating<T>
{
    static abstract T From(double value);

    static abstract bool operator <(T x, T y);

    static abstract bool operator >(T x, T y);

    WideDouble ToWide();
}
