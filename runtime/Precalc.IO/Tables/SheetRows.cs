using Precalc.IO.Files;
using Precalc.IO.Workbooks;

namespace Precalc.IO.Tables;

/// <summary>The rows of one sheet, each up to its last filled cell.</summary>
internal sealed class SheetRows(InputFile file, WorkbookParts workbook, WorkbookSheet sheet) : IRowSource
{
    /// <summary>Filled cells further apart than this, right of a header, are not of its table.</summary>
    private const int MostUnnamedColumns = 64;

    private readonly IEnumerator<FilledCell> _cells = SheetCells.Of(workbook, sheet, merged: []).GetEnumerator();
    private bool? _hasNext;

    public static WorkbookParts OpenWorkbook(InputFile file) =>
        Guarded(file, () => WorkbookParts.Open(file.Workbook!, file.Name));

    /// <summary>
    /// Reads through the sheet for its merged cells, and for the header's width with the columns just right of it that
    /// have cells but no name.
    /// </summary>
    public (int Width, List<MergedCells> Merged) Survey(int namedCount)
    {
        List<MergedCells> merged = [];
        IEnumerable<int> columns = SheetCells.Of(workbook, sheet, merged).Select(cell => cell.Column);
        int last = Guarded(file, () => columns.Where(column => column < namedCount + MostUnnamedColumns).Max());
        return (Math.Max(namedCount, last + 1), merged);
    }

    public bool ReadInto(RowBuffer rows)
    {
        _hasNext ??= Guarded(file, _cells.MoveNext);
        if (_hasNext == false)
        {
            return false;
        }

        int row = _cells.Current.Row;
        for (int column = 0; _hasNext == true && _cells.Current.Row == row; column++)
        {
            if (_cells.Current.Column < column || column >= IRowSource.MaxColumns)
            {
                throw file.Error($"row {row}: the workbook is damaged, since a cell is out of place.");
            }

            bool isFilled = _cells.Current.Column == column;
            rows.AddCell(isFilled ? _cells.Current.Text : "");
            _hasNext = !isFilled || Guarded(file, _cells.MoveNext);
        }

        rows.EndRow(row);
        return true;
    }

    public void Dispose() => _cells.Dispose();

    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (WorkbookParts.MeansDamage(e))
        {
            // The SDK's messages run to many lines, of which the first has the cause.
            string cause = e.GetBaseException().Message.Split('\n')[0].Trim();
            throw file.Error(
                new InputProblem(
                    $"this is not an xlsx workbook, or it is damaged. {cause}",
                    $"If a spreadsheet program opens it, save it again from there."
                )
            );
        }
    }
}
