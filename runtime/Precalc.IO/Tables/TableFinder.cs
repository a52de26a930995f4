using System.Text.RegularExpressions;
using Precalc.IO.Files;
using Precalc.IO.Workbooks;

namespace Precalc.IO.Tables;

/// <summary>
/// The one way in for every table. The header is the first row that the caller recognises, so a title may stand above
/// it. In a workbook, the first visible sheet with such a row is taken. In text, each separator is tried on the start of
/// the file, and the one that gives the widest header is taken.
/// </summary>
/// <param name="file">CSV or xlsx.</param>
internal sealed partial class TableFinder(InputFile file)
{
    private const int MaxRowsAboveHeader = 100;
    private const string UsualSeparators = ",;\t|";

    /// <inheritdoc cref="CsvRows.MarksLongRows"/>
    public bool MarksLongRows { get; init; }

    /// <param name="expectedHeader">What the header should be, for the error when there is none.</param>
    /// <param name="tests">Each tells the header from a title above it. A later test is used only if no row passes an earlier one.</param>
    public Table Open(string expectedHeader, params Func<string[], bool>[] tests)
    {
        WorkbookParts? workbook = file.Workbook is null ? null : SheetRows.OpenWorkbook(file);
        foreach (Func<string[], bool> isHeader in tests)
        {
            if ((workbook is null ? FindInText(isHeader) : FindInWorkbook(workbook, isHeader)) is Table table)
            {
                return table;
            }
        }

        if (string.IsNullOrWhiteSpace(file.StartText))
        {
            throw file.Error("the file is empty.");
        }

        throw file.Error($"no header was found in the first {MaxRowsAboveHeader} rows. Expected {expectedHeader}.");
    }

    private Table? FindInWorkbook(WorkbookParts workbook, Func<string[], bool> isHeader)
    {
        foreach (WorkbookSheet sheet in workbook.Sheets.Where(sheet => sheet.IsVisible))
        {
            var rows = new SheetRows(file, workbook, sheet);
            if (FindHeader(rows, isHeader, isCommaSeparated: false) is not TableHeader header)
            {
                rows.Dispose();
                continue;
            }

            if (workbook.Sheets.Count > 1)
            {
                file.Warn(
                    new($"of {workbook.Sheets.Count} sheets, only '{sheet.Name}' is read.") { Place = new(file.Name) }
                );
            }

            (int width, List<MergedCells> merged) = rows.Survey(header.Count);
            string[] names = [.. header.Names, .. Enumerable.Repeat("", width - header.Count)];
            return new Table(new TableHeader(names, header.Line, IsCommaSeparated: false) { IsOfSheet = true }, rows)
            {
                Merged = merged,
            };
        }

        return null;
    }

    private Table? FindInText(Func<string[], bool> isHeader)
    {
        if (file.IsBinary)
        {
            throw file.Error("this is neither text nor an xlsx workbook. Save it as CSV or xlsx.");
        }

        Match declaration = SeparatorDeclaration().Match(file.StartText);
        string candidates = declaration.Success ? declaration.Groups[1].Value : UsualSeparators;
        (char separator, int width) = candidates
            .Select(candidate => (candidate, HeaderWidth(candidate, isHeader)))
            .MaxBy(trial => trial.Item2);
        if (width == 0)
        {
            return null;
        }

        var rows = new CsvRows(file.OpenText(), separator, file.Name) { MarksLongRows = MarksLongRows };
        TableHeader? header = FindHeader(rows, isHeader, isCommaSeparated: separator == ',');
        rows.Width = header?.Count;
        return header is null ? null : new Table(header, rows);
    }

    private int HeaderWidth(char separator, Func<string[], bool> isHeader)
    {
        using var trial = new CsvRows(new StringReader(file.StartText), separator, file.Name);
        return FindHeader(trial, isHeader, isCommaSeparated: separator == ',')?.Count ?? 0;
    }

    private static TableHeader? FindHeader(IRowSource source, Func<string[], bool> isHeader, bool isCommaSeparated)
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
