namespace Precalc.Recurrences;

/// <summary>Where Z can be too small for a double, and what is then done about it.</summary>
/// <remarks>
/// Unless it is 0, Z has a term with one factor of at least 2^-53 for each vertex but one. In a larger graph every sum
/// of Z therefore starts from <see cref="UnitFor"/> in place of 1, and takes its factors a few at a time.
/// </remarks>
public static class Underflow
{
    /// <summary>A product of so many factors of at least 2^-53 cannot underflow.</summary>
    public const int MostFactors = 18;

    public static bool IsPossible(int vertexCount) => vertexCount > MostFactors;

    /// <summary>Z times this is an ordinary double for up to 38 vertices.</summary>
    public static double UnitFor(int vertexCount) => IsPossible(vertexCount) ? Math.ScaleB(1, 1000) : 1;
}
