namespace Precalc.Tracking;

/// <summary>With which of several objects a fix is to be judged. A false fix has one too, which will drop it.</summary>
/// <param name="Number">The object, counted from 1 in the order in which they appear.</param>
/// <param name="Rival">
/// After a meeting or a long gap, another object that the evidence would let go on to this fix as well. Otherwise null.
/// </param>
public readonly record struct ObjectAssignment(int Number, int? Rival);
