namespace Precalc.Driving;

/// <summary>Some scenarios in pinned memory, and where their results go.</summary>
internal unsafe struct Block(double* p, double* q, double* first, double* second, int count)
{
    /// <summary>The masses, with a column for each scenario.</summary>
    public double* P = p,
        Q = q;

    /// <summary>The two outputs, whose rows are <see cref="Stride"/> apart.</summary>
    public double* First = first,
        Second = second;
    public nuint Stride = (nuint)count;

    /// <summary>The scenarios that are wanted. Any further lanes repeat the last.</summary>
    public int Count = count;

    /// <summary>A place for each scenario, or null if the result is not wanted.</summary>
    public double* Conflict,
        Normalizer;
    public int* BestRow;

    /// <summary>A single call throws for a scenario that cannot be normalised, where a batch gives zeros.</summary>
    public bool IsSingleCall;
}
