namespace Precalc.Tracking.Doubts;

/// <summary>Finds positions that a receiver repeated to the last digit while its object went on.</summary>
/// <remarks>
/// A ship at rest repeats its position too, so there must be witnesses against the copies: fixes just beyond an impossible
/// jump from a copy, which move. They must take turns with the copies, or else go on after the last copy to a place that the
/// first copy could reach, as after a tunnel.
/// </remarks>
internal sealed class FrozenPositions(Motion motion)
{
    /// <summary>A copy counts for this share of a fix with a position of its own.</summary>
    private const double WeightOfCopy = 0.25;

    private const int FewestCopies = 3;
    private const int FewestTurns = 3;
    private const int FewestWitnesses = 3;

    /// <summary>The fixes of each frozen position.</summary>
    public IEnumerable<int[]> Find()
    {
        HashSet<Position> atJumps =
        [
            .. from end in Enumerable.Range(1, motion.Count - 1)
            where motion.IsImpossible(end - 1, end)
            from fix in new[] { end - 1, end }
            select motion.PositionOf(fix),
        ];
        return Enumerable
            .Range(0, motion.Count)
            .Where(fix => atJumps.Contains(motion.PositionOf(fix)))
            .GroupBy(motion.PositionOf, (_, copies) => copies.ToArray())
            .Where(copies => copies.Length >= FewestCopies && IsFrozen(copies));
    }

    private bool IsFrozen(int[] copies)
    {
        int[][] before = Array.ConvertAll(copies, copy => WitnessesBeside(copy, direction: -1, copies.Length));
        int[][] after = Array.ConvertAll(copies, copy => WitnessesBeside(copy, direction: 1, copies.Length));
        bool takeTurns = Math.Max(CountTurns(before), CountTurns(after)) >= FewestTurns;
        bool goOn = after[^1] is [int next, ..] && !motion.IsTooFast(copies[0], next);

        IEnumerable<int[]> stretches = takeTurns ? before.Concat(after) : after.TakeLast(goOn ? 1 : 0);
        int[] witnesses = [.. stretches.SelectMany(stretch => stretch).Order().DistinctBy(motion.PositionOf)];
        double weightOfCopies = 1 + (WeightOfCopy * (copies.Length - 1));
        return witnesses.Length >= FewestWitnesses && witnesses.Length > weightOfCopies && !motion.IsAtRest(witnesses);

        static int CountTurns(int[][] stretches) => stretches.Count(stretch => stretch.Length > 0);
    }

    /// <summary>The fixes on one side of a copy that are out of its reach, if the step to the nearest is impossible.</summary>
    private int[] WitnessesBeside(int copy, int direction, int most)
    {
        int[] outOfReach =
        [
            .. Enumerable
                .Range(1, most)
                .Select(distance => copy + (direction * distance))
                .TakeWhile(fix => fix >= 0 && fix < motion.Count && motion.IsTooFast(copy, fix)),
        ];
        return outOfReach is [int nearest, ..] && motion.IsImpossible(copy, nearest) ? outOfReach : [];
    }
}
