using System.Text.Json.Nodes;
using Precalc.IO.Tracks.Judging;

namespace Precalc.IO.Tracks.Writing;

/// <summary>
/// A feature for each row, on a line of its own and with all its cells. One without a position has no geometry.
/// </summary>
internal static class TrackGeoJson
{
    public static void Write(JudgedTable table, TextWriter output)
    {
        string[] names = PropertyNames(table);
        output.Write("""{"type":"FeatureCollection","features":[""");
        string separator = "";
        foreach (JudgedRow row in table.RowsToWrite)
        {
            var feature = new JsonObject
            {
                ["type"] = "Feature",
                ["geometry"] = Geometry(row.Source),
                ["properties"] = Properties(table, row, names),
            };
            output.WriteLine(separator);
            output.Write(feature.ToJsonString());
            separator = ",";
        }

        output.WriteLine("\n]}");
    }

    /// <summary>A name for each of the input's columns. Unlike columns, properties need names that differ.</summary>
    private static string[] PropertyNames(JudgedTable table)
    {
        string[] names = table.Source.CreateCopy().OutputNames(VerdictColumns.Of(table))[..table.Source.Header.Count];
        HashSet<string> taken = [];
        for (int column = 0; column < names.Length; column++)
        {
            if (names[column].Length == 0 || !taken.Add(names[column]))
            {
                names[column] += $" (column {column + 1})";
            }
        }

        return names;
    }

    private static JsonObject? Geometry(TrackRow row)
    {
        if (row.Coordinates is not (double longitude, double latitude))
        {
            return null;
        }

        return new JsonObject
        {
            ["type"] = "Point",
            ["coordinates"] = new JsonArray(Longitudes.Standard(longitude), latitude),
        };
    }

    private static JsonObject Properties(JudgedTable table, JudgedRow row, string[] names)
    {
        var properties = new JsonObject();
        for (int column = 0; column < names.Length; column++)
        {
            properties[names[column]] = table.Source.CellsOf(row.Source)[column].ToString();
        }

        properties[VerdictColumns.Kept] = row.Kept;
        properties[VerdictColumns.Support] = row.Verdict?.Support;
        properties[VerdictColumns.Plausibility] = row.Verdict?.Plausibility;
        properties[VerdictColumns.Note] = row.Note;
        if (table.HasObjects)
        {
            properties[VerdictColumns.Object] = row.ObjectNumber;
        }

        return properties;
    }
}
