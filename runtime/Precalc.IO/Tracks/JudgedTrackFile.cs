using Precalc.IO.Tracks.Judging;
using Precalc.IO.Tracks.Writing;

namespace Precalc.IO;

/// <summary>The rows of a <see cref="TrackFile"/> with their verdicts. Immutable and thread-safe.</summary>
public sealed class JudgedTrackFile
{
    private readonly JudgedTable _table;

    internal JudgedTrackFile(JudgedTable table) => _table = table;

    /// <summary>One for each of <see cref="TrackFile.Rows"/>, in the same order.</summary>
    public IReadOnlyList<JudgedRow> Rows => _table.Rows.AsReadOnly();

    /// <summary>One for each animal or ship that has a usable row, in the order of those rows, or one for each of its objects.</summary>
    public IReadOnlyList<JudgedTrack> Tracks => _table.Tracks.AsReadOnly();

    /// <summary>Writes every row with its verdict and its note.</summary>
    /// <param name="output">Where the text goes. It stays open.</param>
    /// <param name="format">The kind of file.</param>
    /// <exception cref="InvalidInputException">
    /// The format holds latitudes and longitudes, and the positions are planar.
    /// </exception>
    public void Write(TextWriter output, TrackFileFormat format = TrackFileFormat.Csv)
    {
        ArgumentNullException.ThrowIfNull(output);
        TrackWriter writer = TrackWriter.Of(format);
        writer.CheckPositions(_table.Source.Places.IsPlanar, writer.Endings[0]);
        writer.Write(_table, output);
    }

    /// <summary>
    /// Writes the evidence of all tracks as JSON that <see cref="EvidenceFile"/> reads. The tracks follow one another
    /// with no doubt between them, which leaves the values of each vertex as they are.
    /// </summary>
    /// <param name="output">Where the text goes. It stays open.</param>
    public void WriteEvidence(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);
        TrackEvidence.Write(_table.Tracks, output);
    }
}
