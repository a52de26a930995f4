namespace Precalc.Cli;

/// <summary>Copies a table's rows to CSV output, to which a command adds columns.</summary>
/// <param name="header">The input's columns.</param>
/// <param name="isNumber">Those that were read as numbers. They get a decimal point, like the added ones.</param>
internal sealed class TableCopy(string[] header, bool[] isNumber)
{
    /// <summary>The names of all columns. One of the input's gives way if an added one has its name.</summary>
    public string[] Names(string[] added)
    {
        var taken = new HashSet<string>(added, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. header.Select(name => name.Trim()).Select(name => taken.Contains(name) ? Free(name) : name),
            .. added,
        ];

        string Free(string name) => taken.Contains(name) || header.Contains(name) ? Free($"input_{name}") : name;
    }

    /// <summary>The cells of a row that is too long, which have no column to go to.</summary>
    public string Surplus(Row row) =>
        row.UsedCount > header.Length ? $" Left over: {string.Join(" | ", row.ToArray()[header.Length..])}" : "";

    public void WriteHeader(TextWriter output, string[] added)
    {
        foreach ((int column, string name) in Names(added).Index())
        {
            output.Write(column == 0 ? "" : ",");
            Cell.WriteText(output, name);
        }

        output.WriteLine();
    }

    /// <summary>Writes the input's cells, each with a comma after it.</summary>
    public void WriteCells(TextWriter output, Row row)
    {
        for (int column = 0; column < header.Length; column++)
        {
            ReadOnlySpan<char> cell = row[column];
            if (Cell.IsPlain(cell))
            {
                output.Write(cell);
            }
            else if (isNumber[column] && cell.ContainsAny(",%− ") && Cell.TryNumber(cell, out double value))
            {
                Cell.WriteNumber(output, value);
            }
            else
            {
                Cell.WriteText(output, cell);
            }

            output.Write(',');
        }
    }
}
