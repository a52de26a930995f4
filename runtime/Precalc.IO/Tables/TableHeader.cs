using Precalc.IO.Text;

namespace Precalc.IO.Tables;

/// <summary>The names of a table's columns. It checks rows against them, and names the place of an error.</summary>
/// <param name="Names">As the file has them, with any padding.</param>
/// <param name="Line">The header's line in the file, or its row in the sheet.</param>
/// <param name="IsCommaSeparated">Whether a comma in a cell needs quotes, and so may have been misread.</param>
internal sealed record TableHeader(string[] Names, long Line, bool IsCommaSeparated)
{
    /// <summary>The columns up to the last that has a name.</summary>
    private readonly int _namedCount = 1 + Array.FindLastIndex(Names, name => !string.IsNullOrWhiteSpace(name));

    public int Count => Names.Length;

    /// <summary>
    /// The cells of a whole row: one for each column, unless the table is known to leave its last columns out.
    /// </summary>
    public int RowWidth { get; init; } = Names.Length;

    /// <summary>The row of a sheet ends at its last filled cell.</summary>
    public bool IsOfSheet { get; init; }

    /// <summary>A column's name without its case, spaces and punctuation.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public string Place(long line, int column)
    {
        string place = $"line {line}, column {column + 1}";
        string name = column < Count ? Names[column].Trim() : "";
        return name.Length == 0 ? place : $"{place} ({Excerpt.Of(name)})";
    }

    /// <summary>
    /// Whether the row is whole. Blank cells at its end, or at the header's, do not count against it.
    /// </summary>
    public bool Fits(Row row)
    {
        bool isLongEnough = IsOfSheet || row.Count >= _namedCount;
        return row.Fault is null && (row.Count == RowWidth || (isLongEnough && row.UsedCount <= Count));
    }

    /// <summary>The error of a row that does not fit.</summary>
    public string DescribeMisfit(Row row)
    {
        if (row.Fault is not null)
        {
            return row.Fault;
        }

        string place = Place(row.Line, Math.Min(row.Count, Count));
        string error = $"{place}: the row has {row.Count} cells, but the header has {Count}.";
        bool mayHaveRowName = !IsCommaSeparated && !IsOfSheet && row.Count == Count + 1 && row[0] is "1";
        if (mayHaveRowName)
        {
            return $"{error} If R wrote the table, have it leave out its row names.";
        }

        bool mayHaveBareComma = IsCommaSeparated && row.Count > Count;
        return mayHaveBareComma ? $"{error} A cell that holds a comma needs quotes." : error;
    }

    /// <summary>
    /// The same for a row that is carried into the output, where its cells past the last column would be lost.
    /// </summary>
    public string DescribeMisfitWithSurplus(Row row)
    {
        if (row.UsedCount <= Count)
        {
            return DescribeMisfit(row);
        }

        string surplus = string.Join(" | ", row.ToArray()[Count..].Where(cell => !IsOfSheet || cell.Length > 0));
        return $"{DescribeMisfit(row)} Left over: {surplus}";
    }

    /// <summary>The error of a cell that should hold a mass.</summary>
    public string DescribeBadMass(Row row, int column) => DescribeBadMass(row.Line, column, row[column]);

    public string DescribeBadMass(long line, int column, ReadOnlySpan<char> cell)
    {
        string content = cell.IsWhiteSpace() ? "empty" : $"'{Excerpt.Of(cell)}'";
        if (cell.TrimStart() is ['"', ..])
        {
            return $"line {line}, column {column + 1}: a quote is left open in {content}.";
        }

        return $"{Place(line, column)}: the cell is {content}, "
            + "but a mass must be a number from 0 to 1, or a percentage with %.";
    }
}
