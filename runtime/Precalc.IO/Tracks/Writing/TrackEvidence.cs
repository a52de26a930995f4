using System.Text.Json;
using static System.FormattableString;

namespace Precalc.IO.Tracks.Writing;

/// <summary>The evidence of several tracks as one JSON file, with a line for each edge.</summary>
internal static class TrackEvidence
{
    public static void Write(JudgedTrack[] tracks, TextWriter output)
    {
        TrackRow[] rows = [.. tracks.SelectMany(track => track.Rows).Select(row => row.Source)];
        string names = string.Join(", ", VertexNames(rows).Select(Quoted));
        IEnumerable<double> masses = tracks.SelectMany(track => track.Evidence.Credibilities.ToArray());
        string credibilities = string.Join(", ", masses.Select(mass => Invariant($"{mass}")));

        output.WriteLine($"{{\n\"names\": [{names}],");
        output.Write($"\"p\": [{credibilities}],\n\"q\": [");
        WriteEdges(tracks, output);
        output.WriteLine("\n]\n}");
    }

    private static IEnumerable<string> VertexNames(TrackRow[] rows)
    {
        // Names must differ, and a GPX file may have all its points on one line.
        bool linesDiffer = rows.DistinctBy(row => row.Line).Count() == rows.Length;
        foreach (TrackRow row in rows)
        {
            string place = linesDiffer ? $"line {row.Line}" : $"point {row.Index + 1}";
            yield return $"{row.Id} {place}".Trim();
        }
    }

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    private static void WriteEdges(JudgedTrack[] tracks, TextWriter output)
    {
        int verticesBefore = 0;
        string separator = "";
        foreach (JudgedTrack track in tracks)
        {
            foreach (Edge edge in track.Evidence.Edges)
            {
                int from = verticesBefore + edge.From;
                int to = verticesBefore + edge.To;
                output.Write(Invariant($"{separator}\n{{\"from\": {from}, \"to\": {to}, \"doubt\": {edge.Doubt}}}"));
                separator = ",";
            }

            verticesBefore += track.Rows.Count;
        }
    }
}
