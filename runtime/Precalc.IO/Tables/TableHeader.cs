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

    public FilePlace Place(long line, int column)
    {
        string name = Names.ElementAtOrDefault(column)?.Trim() ?? "";
        return new FilePlace(File: null, line, column + 1, name.Length == 0 ? null : Excerpt.Of(name));
    }

    public InputProblem ProblemAt(long line, int column, string cause) => new(cause) { Place = Place(line, column) };

    /// <summary>
    /// Whether the row is whole. Blank cells at its end, or at the header's, do not count against it.
    /// </summary>
    public bool Fits(Row row)
    {
        bool isLongEnough = IsOfSheet || row.Count >= _namedCount;
        return row.Fault is null && (row.Count == RowWidth || (isLongEnough && row.UsedCount <= Count));
    }

    /// <summary>The problem of a row that does not fit.</summary>
    public InputProblem DescribeMisfit(Row row)
    {
        if (row.Fault is not null)
        {
            return new InputProblem(row.Fault) { Place = new(Line: row.Line) };
        }

        InputProblem problem = ProblemAt(
            row.Line,
            Math.Min(row.Count, Count),
            $"the row has {row.Count} cells, but the header has {Count}."
        );
        bool mayHaveRowName = !IsCommaSeparated && !IsOfSheet && row.Count == Count + 1 && row[0] is "1";
        if (mayHaveRowName)
        {
            return problem with { Remedies = [$"If R wrote the table, have it leave out its row names."] };
        }

        bool mayHaveBareComma = IsCommaSeparated && row.Count > Count;
        return mayHaveBareComma ? problem with { Remedies = [$"A cell that holds a comma needs quotes."] } : problem;
    }

    /// <summary>The note for a row that does not fit and is carried into the output, where its last cells would be lost.</summary>
    public string DescribeMisfitWithSurplus(Row row)
    {
        if (row.UsedCount <= Count)
        {
            return $"{DescribeMisfit(row)}";
        }

        string surplus = string.Join(" | ", row.ToArray()[Count..].Where(cell => !IsOfSheet || cell.Length > 0));
        return $"{DescribeMisfit(row)} Left over: {surplus}";
    }

    /// <summary>The problem of a cell that should hold a mass.</summary>
    public InputProblem DescribeBadMass(long line, int column, ReadOnlySpan<char> cell)
    {
        string content = cell.IsWhiteSpace() ? "empty" : $"'{Excerpt.Of(cell)}'";
        if (cell.TrimStart() is ['"', ..])
        {
            return new InputProblem($"a quote is left open in {content}.")
            {
                Place = new(Line: line, Column: column + 1),
            };
        }

        return ProblemAt(
            line,
            column,
            $"the cell is {content}, but a mass must be a number from 0 to 1, or a percentage with %."
        );
    }
}
