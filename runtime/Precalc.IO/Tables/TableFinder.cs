using System.Text.RegularExpressions;
using Precalc.IO.Files;

namespace Precalc.IO.Tables;

/// <summary>
/// The one way in for every table. The first bytes tell a workbook from text. The header is the first row that the
/// caller recognises, so a title may stand above it. In a workbook, the first visible sheet with such a row is taken.
/// In text, each separator is tried on the start of the file, and the one that gives the widest header is taken.
/// </summary>
/// <param name="file">CSV or xlsx.</param>
/// <param name="isHeader">Tells the header from a title above it.</param>
/// <param name="warn">Told of sheets that are left unread.</param>
internal sealed partial class TableFinder(InputFile file, Func<string[], bool> isHeader, Action<string>? warn)
{
    private const int MaxRowsAboveHeader = 100;
    private const string UsualSeparators = ",;\t|";

    private static ReadOnlySpan<byte> ZipSignature => "PK\x03\x04"u8;

    /// <param name="expectedHeader">What the header should be, for the error when there is none.</param>
    public Table Open(string expectedHeader)
    {
        Table? table = file.Start.StartsWith(ZipSignature) ? FindInWorkbook() : FindInText();
        if (table is not null)
        {
            return table;
        }

        if (string.IsNullOrWhiteSpace(file.StartText))
        {
            throw file.Error("the file is empty.");
        }

        throw file.Error($"no header was found in the first {MaxRowsAboveHeader} rows. Expected {expectedHeader}.");
    }

    private Table? FindInWorkbook()
    {
        var workbook = Workbook.Open(file);
        do
        {
            TableHeader? header = workbook.SheetIsVisible ? FindHeader(workbook, isCommaSeparated: false) : null;
            if (header is null)
            {
                continue;
            }

            if (workbook.SheetCount > 1)
            {
                warn?.Invoke($"{file.Name}: of {workbook.SheetCount} sheets, only '{workbook.SheetName}' is read.");
            }

            return new Table(header, workbook);
        } while (workbook.NextSheet());

        workbook.Dispose();
        return null;
    }

    private Table? FindInText()
    {
        if (file.StartText.Contains('\0', StringComparison.Ordinal))
        {
            throw file.Error("this is neither text nor an xlsx workbook. Save it as CSV or xlsx.");
        }

        if (ChooseSeparator() is not char separator)
        {
            return null;
        }

        var rows = new CsvRows(file.OpenText(), separator, file.Name);
        TableHeader? header = FindHeader(rows, isCommaSeparated: separator == ',');
        return header is null ? null : new Table(header, rows);
    }

    /// <summary>Null if no separator gives a header.</summary>
    private char? ChooseSeparator()
    {
        Match declaration = SeparatorDeclaration().Match(file.StartText);
        string candidates = declaration.Success ? declaration.Groups[1].Value : UsualSeparators;

        char? best = null;
        int widest = 0;
        Exception? failure = null;
        foreach (char candidate in candidates)
        {
            try
            {
                int width = HeaderWidth(candidate);
                if (width > widest)
                {
                    best = candidate;
                    widest = width;
                }
            }
            catch (Exception e) when (e is InvalidInputException or LimitExceededException)
            {
                // Quotes look misplaced under the wrong separator, so only the commonest one is believed.
                if (candidate == Commonest(candidates))
                {
                    failure = e;
                }
            }
        }

        if (best is null && failure is not null)
        {
            throw failure;
        }

        return best;
    }

    private int HeaderWidth(char separator)
    {
        using var trial = new CsvRows(new StringReader(file.StartText), separator, file.Name);
        return FindHeader(trial, isCommaSeparated: separator == ',')?.Count ?? 0;
    }

    private char Commonest(string separators) =>
        separators.MaxBy(separator => file.StartText.AsSpan().Count(separator));

    private TableHeader? FindHeader(IRowSource source, bool isCommaSeparated)
    {
        var rows = new RowBuffer();
        for (int above = 0; above <= MaxRowsAboveHeader && source.ReadInto(rows); above++)
        {
            string[] cells = rows[0].ToArray();
            if (isHeader(cells))
            {
                return new TableHeader(cells, rows[0].Line, isCommaSeparated);
            }

            rows.Clear();
        }

        return null;
    }

    /// <summary>A first line such as <c>sep=;</c>, which Excel understands.</summary>
    [GeneratedRegex("""\A"?sep=([\t ,;|:])"?[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorDeclaration();
}
