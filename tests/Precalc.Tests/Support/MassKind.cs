namespace Precalc.Tests.Support;

/// <summary>How the masses of random evidence are drawn. Any mass that a kind says nothing of is uniform.</summary>
public enum MassKind
{
    Uniform,

    /// <summary>Half of all masses are 0 or 1.</summary>
    ZerosAndOnes,

    /// <summary>An eighth are, and no vertex is certain.</summary>
    FewZerosAndOnes,

    /// <summary>Every mass is 0, ½ or 1, so paths tie.</summary>
    Halves,

    /// <summary>A third of the doubts are 0.</summary>
    Sparse,

    LowDoubts,

    /// <summary>With low credibilities, so that long segments matter.</summary>
    HighDoubts,

    /// <summary>Each doubt is low or high.</summary>
    MixedDoubts,

    ConflictNearZero,
    ConflictNearOne,

    /// <summary>Each mass is near 0 or near 1, by any number of digits.</summary>
    AllScales,
}
