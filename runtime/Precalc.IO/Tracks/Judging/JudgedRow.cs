using Precalc.Tracking;

namespace Precalc.IO;

/// <summary>One row of a track file, and what its track says of it. Immutable.</summary>
public sealed class JudgedRow
{
    internal JudgedRow(TrackRow source, FixVerdict? verdict, string note)
    {
        Source = source;
        Verdict = verdict;
        Note = note;
    }

    /// <summary>The row as it was read.</summary>
    public TrackRow Source { get; }

    /// <summary>The verdict, with its interval rounded outward to 6 decimals. Null if the row cannot be used.</summary>
    public FixVerdict? Verdict { get; }

    /// <summary>The object with which it was judged, from 1 within its id. Null if it is unusable, or ids were not parted.</summary>
    public int? ObjectNumber { get; internal init; }

    /// <summary>Whether another object may as well have gone on to it, after a meeting or a long gap. The note says which.</summary>
    public bool IsObjectUncertain { get; internal init; }

    /// <summary>Whether the row has a fix on the most plausible path.</summary>
    public bool Kept => Verdict?.Kept ?? false;

    /// <summary>
    /// For people to read: why the fix was dropped or the row is unusable, which row it repeats, what speaks against the step
    /// to it, and whether its object is uncertain or its interval too wide. Otherwise empty.
    /// </summary>
    public string Note { get; }
}
