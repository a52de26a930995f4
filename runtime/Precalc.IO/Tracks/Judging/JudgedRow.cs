using Precalc.Tracking;

namespace Precalc.IO;

/// <summary>One row of a track file, with the verdict on its fix. Immutable.</summary>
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

    /// <summary>
    /// The object to which the row was assigned, counted from 1 within the row's id. Null if the row is unusable, or ids
    /// were not parted into objects.
    /// </summary>
    public int? ObjectNumber { get; internal init; }

    /// <summary>
    /// Whether the fix could as well belong to another object, after a meeting or a long gap. <see cref="Note"/> says which
    /// object.
    /// </summary>
    public bool IsObjectUncertain { get; internal init; }

    /// <summary>Whether a further object seems to start here, for which the number of objects left no room.</summary>
    internal bool MayBeFurtherObject { get; init; }

    /// <summary>Whether the row has a fix on the most plausible path.</summary>
    public bool Kept => Verdict?.Kept ?? false;

    /// <summary>
    /// For people to read: why the fix was dropped or the row is unusable, which row it repeats, what speaks against the step
    /// to it, and whether its object is uncertain or its interval too wide. Otherwise empty.
    /// </summary>
    public string Note { get; }
}
