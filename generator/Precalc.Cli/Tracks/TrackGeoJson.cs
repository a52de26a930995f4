using System.Text.Json.Nodes;

namespace Precalc.Cli;

/// <summary>A feature for each row, with all its cells. One without a position has no geometry.</summary>
internal static class TrackGeoJson
{
    public static void Write(TrackTable table, TextWriter output)
    {
        HashSet<string> taken = [];
        string[] names =
        [
            .. table
                .Copy.Names(TrackCsv.AddedColumns)
                .Select((name, column) => name.Length > 0 && taken.Add(name) ? name : $"{name} (column {column + 1})"),
        ];
        output.Write("""{"type":"FeatureCollection","features":[""");
        foreach (TrackRow row in table.Rows)
        {
            var properties = new JsonObject();
            for (int column = 0; column < table.Header.Length; column++)
            {
                properties[names[column]] = table.Cells[row.Index][column].ToString();
            }

            (properties["kept"], properties["support"], properties["plausibility"], properties["note"]) = (
                row.Kept,
                row.Verdict?.Support,
                row.Verdict?.Plausibility,
                row.Note
            );
            JsonObject? geometry = row.Coordinates is var (east, north)
                ? new() { ["type"] = "Point", ["coordinates"] = new JsonArray(TrackGpx.StandardLongitude(east), north) }
                : null;
            output.WriteLine(row.Index == 0 ? "" : ",");
            output.Write(
                new JsonObject
                {
                    ["type"] = "Feature",
                    ["geometry"] = geometry,
                    ["properties"] = properties,
                }.ToJsonString()
            );
        }

        output.WriteLine("\n]}");
    }
}
