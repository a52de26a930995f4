namespace Precalc.Solver.Reliability;

/// <summary>
/// One of 2^Bits tasks that share a walk. At each of the first levels of the tree it takes the branch that a bit of its
/// number gives, and counts the other as 0. Below those it takes both, so the tasks' results add up to the whole.
/// </summary>
internal readonly record struct TaskShare(int Number, int Bits)
{
    public bool Splits(int level) => level < Bits;

    public bool TakesMissed(int level) => !Splits(level) || ((Number >> level) & 1) == 0;

    public bool TakesJoined(int level) => !Splits(level) || ((Number >> level) & 1) == 1;
}
