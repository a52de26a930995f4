namespace Precalc.Tracking.Doubts;

/// <summary>Consecutive fixes with no impossible jump between them.</summary>
internal sealed record Run(int First, int Last, Strand Strand)
{
    public int Count => Last + 1 - First;

    public IEnumerable<int> Fixes => Enumerable.Range(First, Count);
}

/// <summary>Runs of which each goes on where the one before ended. Weigh it only once it has all its runs.</summary>
internal sealed class Strand(Fix[] fixes, DoubtModel model)
{
    /// <summary>A position that is repeated to the last digit counts for this share of a new one.</summary>
    private const double WeightOfRepeat = 0.25;

    private readonly List<int> _members = [];
    private bool? _isAtRest;

    public int First => _members[0];

    public int Last => _members[^1];

    public int Count => _members.Count;

    public int Runs { get; private set; }

    /// <summary>How often each position occurs.</summary>
    public Dictionary<Position, int> Repeats => field ??= _members.CountBy(fix => fixes[fix].Position).ToDictionary();

    private bool IsAtRest => _isAtRest ??= HasMostFixesAtCentre();

    public void Add(Run run)
    {
        _members.AddRange(run.Fixes);
        Runs++;
    }

    /// <summary>Repeats suggest a frozen receiver only beside a rival that really moves. Jitter is no movement.</summary>
    public double WeightAgainst(Strand rival) =>
        rival.IsAtRest ? Count : Repeats.Count + (WeightOfRepeat * (Count - Repeats.Count));

    private bool HasMostFixesAtCentre()
    {
        Position centre = Position.MedianOf([.. _members.Select(fix => fixes[fix].Position)]);
        return 2 * _members.Count(fix => IsAtCentre(fixes[fix])) > Count;

        // The allowance of a step that takes no time is just that for the errors.
        bool IsAtCentre(Fix fix) => fix.Position.DistanceTo(centre) <= model.AllowanceOf(fix, fix)?.Metres;
    }
}
