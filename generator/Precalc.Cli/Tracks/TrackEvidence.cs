using System.Text.Json;

namespace Precalc.Cli;

/// <summary>The derived evidence, for <c>eval</c>. Objects follow one another with no doubt between them, which leaves each vertex's values as they are.</summary>
internal static class TrackEvidence
{
    public static void Write(List<ObjectTrack> objects, TextWriter output)
    {
        TrackRow[] rows = [.. objects.SelectMany(track => track.Rows)];

        // A GPX file may have all its points on one line.
        bool hasLines = rows.DistinctBy(row => row.Line).Count() == rows.Length;
        IEnumerable<string> names = rows.Select(row =>
            $"\"{JsonEncodedText.Encode($"{row.Id} {(hasLines ? $"line {row.Line}" : $"point {row.Index + 1}")}".Trim())}\""
        );
        output.WriteLine($"{{\n\"names\": [{string.Join(", ", names)}],");
        output.Write(
            $"\"p\": [{string.Join(", ", rows.Select(row => FormattableString.Invariant($"{row.Fix!.Value.Credibility}")))}],\n\"q\": ["
        );
        (int offset, string separator) = (0, "");
        foreach (ObjectTrack track in objects)
        {
            foreach (Edge edge in track.Evidence.Edges)
            {
                output.Write(
                    FormattableString.Invariant(
                        $"{separator}\n{{\"from\": {offset + edge.From}, \"to\": {offset + edge.To}, \"doubt\": {edge.Doubt}}}"
                    )
                );
                separator = ",";
            }

            offset += track.Rows.Length;
        }

        output.WriteLine("\n]\n}");
    }
}
