namespace Precalc.Tracking;

/// <summary>
/// The object with which a fix is to be judged. A false fix is assigned to an object too, whose track will drop the fix.
/// </summary>
/// <param name="Number">The object, counted from 1 in the order in which the objects appear.</param>
/// <param name="Rival">
/// After a meeting or a long gap, another object that the evidence would let go on to this fix as well. Otherwise null.
/// </param>
public readonly record struct ObjectAssignment(int Number, int? Rival)
{
    /// <summary>Whether a further object seems to start at this fix, for which the given number of objects left no room.</summary>
    public bool MayBeFurtherObject { get; init; }
}
