namespace Precalc.Tracking.Doubts;

/// <summary>Finds fixes that repeat one error, and so are one witness and not many.</summary>
/// <remarks>
/// <para>
/// Dempster's rule takes the fixes to be independent. But a frozen receiver or a spoofer makes many false fixes out of one
/// fault, and by their number they would outvote the truth.
/// </para>
/// <para>
/// So the track is cut into runs at each impossible jump. A run continues the strand of an earlier run if it comes back to
/// where that run ended. A run is an error if a stronger strand goes on around it, or if its strand is brief and cannot be
/// reconciled with a far longer one. The two halves of a real relocation are neither, and a ship at rest has no jumps at all.
/// A fault seldom lasts long, so a run of many hours counts as that many witnesses.
/// </para>
/// </remarks>
internal sealed class SharedErrors(Fix[] fixes, DoubtModel model)
{
    /// <summary>A step is impossible if it is so many times as long as the highest speed and the errors allow.</summary>
    private const double ImpossibleRatio = 3;

    /// <summary>A run is compared with so many runs on each side, since spikes may lie between.</summary>
    private const int RunsInSight = 6;

    private const int FixesFurtherIn = 2;
    private const int RunsThatTakeTurns = 3;
    private const int MostFixesOfBriefStrand = 60;
    private const int FarLonger = 3;

    private static readonly TimeSpan LongestFault = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestStaleStart = TimeSpan.FromMinutes(15);

    private readonly List<Run> _runs = [];

    /// <summary>For each fix, the number of fixes that make one witness with it. That is 1 for a fix that stands for itself.</summary>
    public int[] GroupSizes()
    {
        FindRuns();
        int[] sizes = [.. Enumerable.Repeat(1, fixes.Length)];
        HashSet<(Strand, Position)> frozenPositions = [];
        foreach ((int index, Run run) in _runs.Index())
        {
            if (Nearby(index).FirstOrDefault(other => IsOutweighed(run, other)) is Run stronger)
            {
                int witnesses = 1 + (int)(Duration(run.First, run.Last) / LongestFault);
                sizes.AsSpan(run.First, run.Count).Fill((run.Count + witnesses - 1) / witnesses);
                IEnumerable<int> frozen = TakeTurns(run.Strand, stronger.Strand) ? run.Fixes : [];
                frozenPositions.UnionWith(frozen.Select(fix => (run.Strand, fixes[fix].Position)));
            }
        }

        // A frozen position is one error, however many runs it comes in.
        foreach (Run run in frozenPositions.Count == 0 ? [] : _runs)
        {
            foreach (int fix in run.Fixes.Where(fix => frozenPositions.Contains((run.Strand, fixes[fix].Position))))
            {
                sizes[fix] = Math.Max(sizes[fix], run.Strand.Repeats[fixes[fix].Position]);
            }
        }

        return sizes;
    }

    private static bool TakeTurns(Strand one, Strand other) => Math.Min(one.Runs, other.Runs) >= RunsThatTakeTurns;

    private void FindRuns()
    {
        int first = 0;
        for (int next = 1; next <= fixes.Length; next++)
        {
            bool isEndOfRun = next < fixes.Length ? Ratio(next - 1, next) > ImpossibleRatio : first > 0;
            if (isEndOfRun)
            {
                var run = new Run(first, next - 1, StrandThatGoesOnAt(first) ?? new Strand(fixes, model));
                run.Strand.Add(run);
                _runs.Add(run);
                first = next;
            }
        }
    }

    /// <summary>After a long time any place can be reached, so the step back to a strand must also be far shorter than the jump.</summary>
    private Strand? StrandThatGoesOnAt(int fix) =>
        _runs
            .TakeLast(RunsInSight)
            .Select(run => run.Strand)
            .Where(strand =>
                Ratio(strand.Last, fix) <= ImpossibleRatio && 2 * Metres(strand.Last, fix) < Metres(fix - 1, fix)
            )
            .MinBy(strand => Metres(strand.Last, fix));

    private IEnumerable<Run> Nearby(int index) =>
        _runs
            .Take(Math.Max(0, index - RunsInSight)..(index + RunsInSight + 1))
            .Where(run => run.Strand != _runs[index].Strand);

    private bool IsOutweighed(Run run, Run other)
    {
        (Strand own, Strand rival) = (run.Strand, other.Strand);
        if (rival.Last < own.First || own.Last < rival.First)
        {
            bool isBrief = own.Count <= MostFixesOfBriefStrand && Duration(own.First, own.Last) < LongestStaleStart;
            return isBrief && FarLonger * own.Count <= rival.Count && AreAtOdds(run, other);
        }

        bool isWeaker = TakeTurns(own, rival)
            ? own.WeightAgainst(rival) < rival.WeightAgainst(own)
            : own.Count < rival.Count;
        return isWeaker && rival.First < run.First && run.Last < rival.Last && AreAtOdds(run, other);
    }

    /// <summary>The very end of a run may be a poor fix of its own, so the step must be impossible from a little further in.</summary>
    private bool AreAtOdds(Run one, Run other)
    {
        (Run earlier, Run later) = one.First < other.First ? (one, other) : (other, one);
        return Ratio(
                Math.Max(earlier.First, earlier.Last - FixesFurtherIn),
                Math.Min(later.Last, later.First + FixesFurtherIn)
            ) > ImpossibleRatio;
    }

    private TimeSpan Duration(int first, int last) => fixes[last].Time - fixes[first].Time;

    private double Metres(int earlier, int later) => fixes[earlier].Position.DistanceTo(fixes[later].Position);

    /// <summary>A user's own model has no allowance, so its evidence stays as it is.</summary>
    private double Ratio(int earlier, int later) =>
        Metres(earlier, later) / model.AllowanceOf(fixes[earlier], fixes[later])?.Metres ?? 0;
}
