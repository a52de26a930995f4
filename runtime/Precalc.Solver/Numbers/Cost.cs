namespace Precalc.Solver;

/// <summary>
/// −ln of a probability, and the vertex that it leads to. The sum of two is the cheaper, so a chain of these finds a best
/// path. Amounts are fixed-point: they add without rounding, and the same factors in any order tie exactly.
/// </summary>
internal readonly record struct Cost(Int128 Amount, int Vertex = 0) : IScalar<Cost>
{
    private const double Unit = 1.0 / (1L << 56);

    public static Cost Zero => new(new Int128(1UL << 56, 0));

    public static Cost One => default;

    public bool IsZero => Amount >= Zero.Amount;

    public double Log => IsZero ? double.NegativeInfinity : -(double)Amount * Unit;

    public static Cost operator +(Cost x, Cost y) =>
        x.Amount < y.Amount || (x.Amount == y.Amount && x.Vertex > y.Vertex) ? x : y;

    /// <summary>Takes a factor out again.</summary>
    public static Cost operator -(Cost x, Cost y) => new(x.Amount - y.Amount);

    public static Cost operator *(Cost x, Cost y) =>
        new(Int128.Min(x.Amount + y.Amount, Zero.Amount), Math.Max(x.Vertex, y.Vertex));

    public static Cost Of(double probability) => probability == 0 ? Zero : new((Int128)(-Math.Log(probability) / Unit));
}
