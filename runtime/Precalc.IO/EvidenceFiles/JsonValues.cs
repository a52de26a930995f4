using System.Text.Json;
using Precalc.IO.Text;

namespace Precalc.IO.EvidenceFiles;

/// <summary>Takes values of an expected kind out of JSON. Each <c>place</c> is what an error calls the value.</summary>
internal static class JsonValues
{
    /// <summary>Finds a property by its key in any letter case.</summary>
    public static bool TryProperty(JsonElement parent, string key, string place, out JsonElement value)
    {
        if (parent.ValueKind != JsonValueKind.Object)
        {
            throw Mismatch(place, "an object in { }", parent);
        }

        value = default;
        int count = 0;
        foreach (JsonProperty property in parent.EnumerateObject())
        {
            if (property.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
            {
                value = property.Value;
                count++;
            }
        }

        if (count > 1)
        {
            throw new InvalidInputException($"{place} has \"{key}\" twice.");
        }

        return count == 1;
    }

    public static JsonElement Property(JsonElement parent, string key, string place)
    {
        if (!TryProperty(parent, key, place, out JsonElement value))
        {
            throw new InvalidInputException($"{place} has no \"{key}\".");
        }

        return value;
    }

    public static JsonElement[] Items(JsonElement list, string place)
    {
        if (list.ValueKind != JsonValueKind.Array)
        {
            throw Mismatch(place, "a list in [ ]", list);
        }

        // LINQ over a struct would have to be compiled at every start of the program.
        var items = new JsonElement[list.GetArrayLength()];
        int next = 0;
        foreach (JsonElement item in list.EnumerateArray())
        {
            items[next++] = item;
        }

        return items;
    }

    public static double Number(JsonElement value, string place)
    {
        if (value.ValueKind != JsonValueKind.Number)
        {
            throw Mismatch(place, "a number", value);
        }

        return value.GetDouble();
    }

    public static string Text(JsonElement value, string place)
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            throw Mismatch(place, "text", value);
        }

        return value.GetString()!;
    }

    public static InvalidInputException Mismatch(string place, string expected, JsonElement found) =>
        new($"{place} must be {expected}, but it is {Excerpt.Of(found.GetRawText())}.");
}
