namespace Precalc.Solver;

/// <summary>The vertices parted among several objects (§3.1), and the results of each.</summary>
public sealed class Partition
{
    internal Partition(IReadOnlyList<Cluster> objects, Estimate metaconflict, Estimate normalizer, bool isProven)
    {
        Objects = objects;
        Metaconflict = metaconflict;
        Normalizer = normalizer;
        IsProven = isProven;
    }

    /// <summary>The objects, in the order of their first vertices. Each vertex is in exactly one object.</summary>
    public IReadOnlyList<Cluster> Objects { get; }

    /// <summary>1 − ∏ (1 − k), over the conflicts of the objects.</summary>
    public Estimate Metaconflict { get; }

    /// <summary>∏ (1 − k), which has the digits where the metaconflict is near 1.</summary>
    public Estimate Normalizer { get; }

    /// <summary>Whether no partition has a smaller metaconflict. If not, this is the best that was found.</summary>
    public bool IsProven { get; }
}
