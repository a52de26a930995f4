namespace Precalc.Tracking.Doubts;

/// <summary>Finds runs of fixes that one fault has put far from the track.</summary>
/// <remarks>
/// The track is cut into runs at each impossible jump. A run continues the <i>strand</i> of an earlier run if it comes back to
/// where that run ended. A run is a fault if a longer strand goes on around it, or if its strand is brief and cannot be
/// reconciled with a far longer one. The two halves of a real relocation are neither, and a ship at rest has no jumps at all.
/// </remarks>
internal sealed class Excursions(Motion motion)
{
    /// <summary>A run is compared with so many runs on each side, since spikes may lie between.</summary>
    private const int RunsInSight = 6;

    private const int FixesFurtherIn = 2;
    private const int MostFixesOfBriefStrand = 60;

    /// <summary>How many times as long a rival must be. A brief strand that moves is less likely to be stale.</summary>
    private const int FarLongerThanResting = 3,
        FarLongerThanMoving = 5;

    private static readonly TimeSpan LongestStaleStart = TimeSpan.FromMinutes(15);

    private readonly List<Run> _runs = [];

    /// <summary>The first and the last fix of each fault.</summary>
    public IEnumerable<(int First, int Last)> Find()
    {
        FindRuns();
        return _runs
            .Where((run, index) => Nearby(index).Any(other => IsOutweighed(run, other)))
            .Select(run => (run.First, run.Last));
    }

    private void FindRuns()
    {
        int first = 0;
        for (int next = 1; next <= motion.Count; next++)
        {
            if (next == motion.Count || motion.IsImpossible(next - 1, next))
            {
                var run = new Run(first, next - 1, StrandThatGoesOnAt(first) ?? []);
                run.Strand.AddRange(Enumerable.Range(first, next - first));
                _runs.Add(run);
                first = next;
            }
        }
    }

    /// <summary>After a long time any place can be reached, so the step back to a strand must also be far shorter than the jump.</summary>
    private List<int>? StrandThatGoesOnAt(int fix) =>
        _runs
            .TakeLast(RunsInSight)
            .Select(run => run.Strand)
            .Where(strand => !motion.IsImpossible(strand[^1], fix))
            .Where(strand => 2 * motion.Metres(strand[^1], fix) < motion.Metres(fix - 1, fix))
            .MinBy(strand => motion.Metres(strand[^1], fix));

    private IEnumerable<Run> Nearby(int index) =>
        _runs
            .Take(Math.Max(0, index - RunsInSight)..(index + RunsInSight + 1))
            .Where(run => run.Strand != _runs[index].Strand);

    private bool IsOutweighed(Run run, Run other)
    {
        (List<int> own, List<int> rival) = (run.Strand, other.Strand);
        bool areApartInTime = rival[^1] < own[0] || own[^1] < rival[0];
        bool isEnclosed = rival[0] < run.First && run.Last < rival[^1];
        bool isWeaker = areApartInTime ? IsBriefBeside(own, rival) : isEnclosed && own.Count < rival.Count;
        return isWeaker && AreAtOdds(run, other);
    }

    private bool IsBriefBeside(List<int> own, List<int> rival) =>
        own.Count <= MostFixesOfBriefStrand
        && motion.Duration(own[0], own[^1]) < LongestStaleStart
        && rival.Count >= own.Count * (motion.IsAtRest(own) ? FarLongerThanResting : FarLongerThanMoving);

    /// <summary>The very end of a run may be a poor fix of its own, so the step must be impossible from a little further in.</summary>
    private bool AreAtOdds(Run one, Run other)
    {
        (Run earlier, Run later) = one.First < other.First ? (one, other) : (other, one);
        return motion.IsImpossible(
            Math.Max(earlier.First, earlier.Last - FixesFurtherIn),
            Math.Min(later.Last, later.First + FixesFurtherIn)
        );
    }

    /// <summary>Consecutive fixes with no impossible jump between them, and all fixes of their strand.</summary>
    private sealed record Run(int First, int Last, List<int> Strand);
}
