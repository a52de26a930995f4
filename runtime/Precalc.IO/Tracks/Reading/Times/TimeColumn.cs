using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>The time of every row as one text, also where the file spreads it over several columns.</summary>
/// <param name="Texts">One for each row.</param>
/// <param name="Name">That of the first of those columns.</param>
/// <param name="PlaceOf">What an error calls the time of a row.</param>
internal sealed record TimeColumn(string[] Texts, ColumnName Name, Func<int, string> PlaceOf)
{
    /// <summary>How many rows have any text for their time.</summary>
    public int CountFilled() => Texts.Count(text => !string.IsNullOrWhiteSpace(text));

    public static TimeColumn Collect(RowBuffer cells, TableHeader header, TimeLayout layout)
    {
        string[] texts = new string[cells.Count];
        for (int index = 0; index < texts.Length; index++)
        {
            texts[index] = layout.TextOf(cells[index]);
        }

        TableColumn first = layout.Columns[0];
        return new TimeColumn(texts, first.Name, index => header.Place(cells[index].Line, first.Index));
    }
}
