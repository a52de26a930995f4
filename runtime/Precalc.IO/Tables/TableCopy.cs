using Precalc.IO.Text;

namespace Precalc.IO.Tables;

/// <summary>Copies a table's rows to CSV output, to which the caller adds columns.</summary>
/// <param name="inputNames">The input's columns.</param>
/// <param name="isNumber">
/// For each column, whether it was read as numbers. Such numbers get a decimal point, like those of the added columns.
/// </param>
internal sealed class TableCopy(string[] inputNames, bool[] isNumber)
{
    /// <summary>What people type in a number, and programs do not read.</summary>
    private const string TypedMarks = ",%− ";

    /// <summary>The names of all columns. One of the input's gives way if an added one has its name.</summary>
    public string[] OutputNames(string[] addedNames)
    {
        var added = new HashSet<string>(addedNames, StringComparer.OrdinalIgnoreCase);
        IEnumerable<string> copied = inputNames.Select(name => GiveWay(name.Trim(), added));
        return [.. copied, .. addedNames];
    }

    public void WriteHeader(TextWriter output, string[] addedNames)
    {
        string separator = "";
        foreach (string name in OutputNames(addedNames))
        {
            output.Write(separator);
            CsvCell.WriteText(output, name);
            separator = ",";
        }

        output.WriteLine();
    }

    /// <summary>Writes the input's cells, each with a comma after it.</summary>
    public void WriteCells(TextWriter output, Row row)
    {
        for (int column = 0; column < inputNames.Length; column++)
        {
            ReadOnlySpan<char> cell = row[column];
            if (NumberText.IsPlain(cell))
            {
                output.Write(cell);
            }
            else if (isNumber[column] && cell.ContainsAny(TypedMarks) && NumberText.TryRead(cell, out double value))
            {
                CsvCell.WriteNumber(output, value);
            }
            else
            {
                CsvCell.WriteText(output, cell);
            }

            output.Write(',');
        }
    }

    private string GiveWay(string name, HashSet<string> added)
    {
        if (!added.Contains(name))
        {
            return name;
        }

        // Output that is read again may have the name with the prefix too.
        do
        {
            name = $"input_{name}";
        } while (added.Contains(name) || inputNames.Contains(name));

        return name;
    }
}
