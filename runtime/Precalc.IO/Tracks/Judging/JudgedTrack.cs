using Precalc.IO.Tracks.Judging;
using Precalc.Tracking;

namespace Precalc.IO;

/// <summary>The usable rows of one animal or ship, with their verdicts. Immutable.</summary>
public sealed class JudgedTrack
{
    internal JudgedTrack(string id, JudgedRow[] rows, Track track)
    {
        Id = id;
        Rows = rows.AsReadOnly();
        Evidence = track.Evidence;
        Model = track.Model;
    }

    /// <summary>The id of the animal or ship, or an empty string if the file names none.</summary>
    public string Id { get; }

    /// <summary>Which of the id's objects this track is, counted from 1. Null if ids were not parted into objects.</summary>
    public int? ObjectNumber => Rows[0].ObjectNumber;

    /// <summary>The rows in time order, kept and dropped. Each has a fix and a verdict. Of repeated rows there is one.</summary>
    public IReadOnlyList<JudgedRow> Rows { get; }

    /// <summary>The evidence that was judged, with a vertex for each of <see cref="Rows"/>.</summary>
    public Evidence Evidence { get; }

    /// <summary>What doubted its steps.</summary>
    internal DoubtModel Model { get; }

    /// <summary>The steps of the most plausible path.</summary>
    internal IEnumerable<Step> KeptSteps
    {
        get
        {
            IEnumerable<TrackRow> kept = Rows.Where(row => row.Kept).Select(row => row.Source);
            return kept.Zip(kept.Skip(1), (from, to) => new Step(from, to, Model));
        }
    }
}
