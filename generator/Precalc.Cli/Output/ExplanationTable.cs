using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>An explanation for people: paragraphs, with a table of masses and a table of edges between them.</summary>
internal static class ExplanationTable
{
    private const int LineWidth = 100;
    private const string ColumnGap = "  ";

    public static void Write(Report report, Explanation explanation, TextWriter output)
    {
        var text = new ExplanationText(report, explanation);
        ReportTable.WriteConflict(report, output);
        WriteParagraph(text.SubjectParagraph(), output);
        WriteTable(["Mass", "Support", "Plausibility", "Conflict", "Change for each unit of"], MassRows(text), output);
        WriteParagraph(text.ConflictParagraph(), output);
        WriteTable(["Conflict", "Share", "Edge"], EdgeRows(report), output);
        WriteParagraph(text.RivalParagraph(), output);
        WriteParagraph(text.AgreementParagraph(), output);
    }

    private static List<string[]> MassRows(ExplanationText text)
    {
        List<string[]> rows = [];
        foreach (Sensitivity mass in text.StrongestMasses())
        {
            rows.Add([.. ExplanationText.NumbersOf(mass), text.NameMass(mass.Mass)]);
        }

        return rows;
    }

    private static List<string[]> EdgeRows(Report report)
    {
        EdgeConflict[] largest = report.Answer.LargestConflicts(ExplanationText.TableRows);
        List<string[]> rows = [];
        foreach (EdgeConflict edge in largest)
        {
            string step = PathDisplay.Step(edge.Edge, report.Evidence);
            rows.Add([NumberDisplay.Of(edge.Conflict), NumberDisplay.Percent(edge.Share), step]);
        }

        int otherCount = report.Answer.ConflictByEdge.Count - largest.Length;
        if (otherCount > 0)
        {
            double share = Math.Max(0, 1 - largest.Sum(edge => edge.Share));
            double conflict = share * report.Answer.Conflict.Value;
            string others = otherCount == 1 ? "1 other edge" : $"{otherCount} other edges";
            rows.Add([NumberDisplay.Of(conflict), NumberDisplay.Percent(share), others]);
        }

        return rows;
    }

    /// <summary>Writes an empty line, and then the text broken between words.</summary>
    private static void WriteParagraph(string text, TextWriter output)
    {
        output.WriteLine();
        string[] words = text.Split(' ');
        string line = words[0];
        foreach (string word in words.Skip(1))
        {
            if (line.Length + 1 + word.Length <= LineWidth)
            {
                line += $" {word}";
            }
            else
            {
                output.WriteLine(line);
                line = word;
            }
        }

        output.WriteLine(line);
    }

    /// <summary>Numbers are flush right, and the last column is text. A table without rows is left out.</summary>
    private static void WriteTable(string[] header, List<string[]> rows, TextWriter output)
    {
        if (rows.Count == 0)
        {
            return;
        }

        List<string[]> lines = [header, .. rows];
        int numberColumns = header.Length - 1;
        int[] widths =
        [
            .. Enumerable.Range(0, numberColumns).Select(column => lines.Max(cells => cells[column].Length)),
        ];

        output.WriteLine();
        foreach (string[] cells in lines)
        {
            for (int column = 0; column < numberColumns; column++)
            {
                output.Write(ColumnGap + cells[column].PadLeft(widths[column]));
            }

            output.WriteLine(ColumnGap + cells[^1]);
        }
    }
}
