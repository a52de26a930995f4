using Precalc.IO.Columns;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading;

/// <summary>Gives each row its id. All ways of writing one in Unicode, or as 7 and 7.0, get the spelling that comes first.</summary>
internal static class TrackIds
{
    public static void Assign(TrackRow[] rows, TableColumn column)
    {
        Dictionary<string, string> byKey = [];
        var byCell = new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (TrackRow row in rows)
        {
            ReadOnlySpan<char> cell = column[row.Index];
            if (!byCell.TryGetValue(cell, out string? id))
            {
                string spelling = cell.ToString();
                string key = KeyOf(spelling);
                id = byKey.TryAdd(key, spelling) ? spelling : byKey[key];
                byCell[cell] = id;
            }

            row.Id = id;
        }

        var alike = byKey
            .GroupBy(entry => entry.Key.TrimStart('0'), entry => entry.Value, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(ids => ids.Key.Length > 0 && ids.Count() > 1);
        if (alike is not null)
        {
            column.Table.Findings.Warn(
                $"The ids {string.Join(" and ", alike.Take(2).Select(id => $"'{Excerpt.Of(id)}'"))} differ only in case or in leading zeros, and are taken as two tracks."
            );
        }
    }

    /// <summary>Equal for all spellings of one id.</summary>
    public static string KeyOf(string id) => UnicodeForms.Key(WithoutPointZero(id));

    /// <summary>pandas writes whole numbers so, once their column has had a gap.</summary>
    private static string WithoutPointZero(string id) =>
        id is [_, .., '.', '0'] && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;
}
