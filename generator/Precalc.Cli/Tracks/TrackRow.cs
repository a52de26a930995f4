using Precalc.Tracking;

namespace Precalc.Cli;

/// <summary>One row of a table of fixes, and what has been found of it.</summary>
internal sealed class TrackRow(int index, long line, string id)
{
    public int Index { get; } = index;

    public long Line { get; } = line;

    /// <summary>The animal or the ship.</summary>
    public string Id { get; } = id;

    /// <summary>As the input gives them, if they are a place.</summary>
    public (double East, double North)? Coordinates { get; set; }

    /// <summary>Null if the row is unusable.</summary>
    public Fix? Fix { get; set; }

    public FixVerdict? Verdict { get; set; }

    public string Note { get; set; } = "";

    public bool Kept => Verdict?.Kept ?? false;
}
