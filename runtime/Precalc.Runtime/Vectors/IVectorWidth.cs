namespace Precalc.Vectors;

/// <summary>
/// The arithmetic of one vector width. Code that is generic over it is written once, and the JIT compiles it for each
/// width as if by hand. The solver compiles this folder too, so that it need not be public.
/// </summary>
internal interface IVectorWidth<TVector>
    where TVector : unmanaged
{
    static abstract TVector Broadcast(double value);

    static abstract TVector Multiply(TVector x, TVector y);

    /// <summary>x · y + addend, fused where the machine can.</summary>
    static abstract TVector MultiplyAdd(TVector x, TVector y, TVector addend);

    static abstract TVector Divide(TVector x, TVector y);

    static abstract TVector BitwiseOr(TVector x, TVector y);

    /// <summary>The sum of the lanes' bits, read as integers.</summary>
    static abstract TVector AddBits(TVector x, TVector y);

    static abstract bool AnySignBit(TVector x);
}
