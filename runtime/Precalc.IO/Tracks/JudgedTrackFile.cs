using Precalc.IO.Tracks.Judging;
using Precalc.IO.Tracks.Writing;

namespace Precalc.IO;

/// <summary>The rows of a <see cref="TrackFile"/> with their verdicts. Immutable and thread-safe.</summary>
public sealed class JudgedTrackFile
{
    private readonly JudgedTable _table;

    internal JudgedTrackFile(JudgedTable table) => _table = table;

    /// <summary>A judged row for each row of <see cref="TrackFile.Rows"/>, in the same order.</summary>
    public IReadOnlyList<JudgedRow> Rows => _table.Rows.AsReadOnly();

    /// <summary>
    /// A track for each animal or ship that has a usable row, in the order of the usable rows. If ids were parted into
    /// objects, there is a track for each object.
    /// </summary>
    public IReadOnlyList<JudgedTrack> Tracks => _table.Tracks.AsReadOnly();

    /// <summary>Writes every row with its verdict and its note.</summary>
    /// <param name="output">The writer that receives the text. The writer stays open.</param>
    /// <param name="format">The kind of file.</param>
    /// <exception cref="InvalidInputException">
    /// The format holds latitudes and longitudes, and the positions are planar.
    /// </exception>
    public void Write(TextWriter output, TrackFileFormat format = TrackFileFormat.Csv) => Write(_table, output, format);

    /// <summary>Writes only the rows that are kept. A copy of a GPX file also keeps its own waypoints.</summary>
    /// <inheritdoc cref="Write(TextWriter, TrackFileFormat)"/>
    public void WriteKept(TextWriter output, TrackFileFormat format = TrackFileFormat.Csv) =>
        Write(_table with { IsKeptOnly = true }, output, format);

    /// <summary>
    /// Writes the evidence of all tracks as JSON that <see cref="EvidenceFile"/> reads. The tracks follow one another
    /// with no doubt between them, which leaves the values of each vertex as they are.
    /// </summary>
    /// <param name="output">The writer that receives the text. The writer stays open.</param>
    public void WriteEvidence(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);
        TrackEvidence.Write(_table.Tracks, output);
    }

    private static void Write(JudgedTable table, TextWriter output, TrackFileFormat format)
    {
        ArgumentNullException.ThrowIfNull(output);
        TrackWriter writer = TrackWriter.Of(format);
        writer.CheckPositions(table.Source.Places.IsPlanar, writer.Endings[0]);
        writer.Write(table, output);
    }
}
