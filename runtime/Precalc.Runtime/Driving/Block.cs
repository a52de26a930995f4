namespace Precalc.Driving;

/// <summary>The scenarios that a <see cref="Job"/> takes at once, and where their results go.</summary>
internal unsafe struct Block
{
    /// <summary>The checked masses, with a lane for each scenario.</summary>
    public double* P,
        Q;

    /// <summary>The lanes that are wanted. The other lanes repeat the last scenario.</summary>
    public int Count;

    /// <summary>A single call throws for a scenario that cannot be normalised, where a batch gives zeros.</summary>
    public bool IsSingleCall;

    /// <summary>Aligned, and of <see cref="Job.WorkLength"/>.</summary>
    public double* Work;

    /// <summary>A place for each scenario, or null if the result is not wanted.</summary>
    public double* Conflict,
        Normalizer;

    /// <inheritdoc cref="Conflict"/>
    public int* BestRow;

    /// <summary>The two outputs. A kernel writes every lane of their rows, which are <see cref="Stride"/> apart.</summary>
    public double* First,
        Second;

    public nuint Stride;
}
