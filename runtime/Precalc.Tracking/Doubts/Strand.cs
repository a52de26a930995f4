namespace Precalc.Tracking.Doubts;

/// <summary>Consecutive fixes with no impossible jump between them.</summary>
internal sealed record Run(int First, int Last, Strand Strand)
{
    public int Count => Last + 1 - First;

    public IEnumerable<int> Fixes => Enumerable.Range(First, Count);
}

/// <summary>Runs of which each goes on where the one before ended. Ask for its places only once it has all its runs.</summary>
internal sealed class Strand(Fix[] fixes, DoubtModel model)
{
    /// <summary>A fix that repeats a place counts for this share of one at a new place.</summary>
    private const double WeightOfRepeat = 0.25;

    private readonly List<int> _members = [];
    private Position? _centre;

    public int First => _members[0];

    public int Last => _members[^1];

    public int Count => _members.Count;

    public int Runs { get; private set; }

    /// <summary>How often each place occurs.</summary>
    public Dictionary<Position, int> Repeats => field ??= _members.CountBy(PlaceOf).ToDictionary();

    public double Weight => Repeats.Count + (WeightOfRepeat * (Count - Repeats.Count));

    public void Add(Run run)
    {
        _members.AddRange(run.Fixes);
        Runs++;
    }

    /// <summary>Jitter is no movement. So all fixes that their errors cannot tell from the strand's centre are one place.</summary>
    public Position PlaceOf(int index)
    {
        Position centre = _centre ??= Position.MedianOf([.. _members.Select(member => fixes[member].Position)]);
        Fix fix = fixes[index];
        return fix.Position.DistanceTo(centre) <= model.AllowanceOf(fix, fix)?.Metres ? centre : fix.Position;
    }
}
