using System.Collections.ObjectModel;
using Precalc.IO.Files;
using Precalc.IO.Tables;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Reads a track file in three steps. The header gives each role a column. Then all rows are read as text, a GPX file
/// as if it were a table. Only then do they become fixes, since the form of one time may be settled by another far
/// below.
/// </summary>
internal sealed class TrackTableReader(
    InputFile file,
    TrackFileOptions options,
    Action<string>? warn,
    CancellationToken cancellation
)
{
    private const long MaxBytes = 512 << 20;
    private const int MaxRows = 2_000_000;
    private const int ColumnsNamed = 30;

    public TrackTable Read()
    {
        file.LimitTo(MaxBytes);
        ReadOnlySpan<char> start = file.StartText.AsSpan().TrimStart();
        if (start.StartsWith('{'))
        {
            throw file.Error("this is JSON, but tracks are read from CSV, xlsx or GPX.");
        }

        return start.StartsWith('<') ? ReadGpx() : ReadTable();
    }

    /// <summary>
    /// Some tags write a header longer than all of their rows, so a row is whole if it is as long as most.
    /// </summary>
    private static int UsualRowWidth(RowBuffer cells, TableHeader header)
    {
        if (cells.Count == 0)
        {
            return header.Count;
        }

        int commonest = Enumerable
            .Range(0, cells.Count)
            .CountBy(row => cells[row].Count)
            .MaxBy(width => width.Value)
            .Key;
        return Math.Min(commonest, header.Count);
    }

    private TrackTable ReadGpx()
    {
        TableHeader header = GpxRows.Header;
        TrackColumns columns = ChooseColumns(header);
        RowBuffer cells = GpxRows.Read(file);
        TrackTable table = ReadFixes(header, columns, cells);
        return table with { Rows = GpxRows.SetWaypointsAside(table.Rows, cells) };
    }

    private TrackTable ReadTable()
    {
        using Table table = new TableFinder(file, IsHeader, warn).Open(DescribeExpectedHeader());
        TrackColumns columns = ChooseColumns(table.Header);

        var cells = new RowBuffer();
        while (cells.Count <= MaxRows && table.ReadInto(cells))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        TableHeader header = table.Header with { RowWidth = UsualRowWidth(cells, table.Header) };
        return ReadFixes(header, columns, cells);
    }

    /// <summary>
    /// Also one that would do but for a mistyped name in the options, so that the error can list its columns.
    /// </summary>
    private bool IsHeader(string[] names) =>
        TrackColumns.Choose(names, options.Columns).HasTimeAndPosition
        || TrackColumns.Choose(names, ReadOnlyDictionary<ColumnRole, string>.Empty).HasTimeAndPosition;

    private string DescribeExpectedHeader()
    {
        string expected = "columns for the time, and for latitude and longitude or x and y";
        if (options.Columns.Count > 0)
        {
            expected += $", with the names given ({string.Join(", ", options.Columns.Values)})";
        }

        return $"{expected}. {FileAdvice.NameOtherColumns}";
    }

    private TrackColumns ChooseColumns(TableHeader header)
    {
        var columns = TrackColumns.Choose(header.Names, options.Columns);
        if (columns.MissingName is not null || !columns.HasTimeAndPosition)
        {
            string names = string.Join(", ", header.Names.Take(ColumnsNamed));
            throw file.Error($"there is no column '{columns.MissingName}'. The columns are: {names}.");
        }

        return columns;
    }

    private TrackTable ReadFixes(TableHeader header, TrackColumns columns, RowBuffer cells)
    {
        if (cells.Count > MaxRows)
        {
            throw new LimitExceededException(
                $"{file.Name} has more than the limit of {MaxRows} rows. Split it by animal or ship."
            );
        }

        try
        {
            var times = TimeColumn.Collect(cells, header, columns);
            var reader = new FixReader(header, columns, times, TimeReader.For(times, options), options);
            var rows = new TrackRow[cells.Count];
            for (int index = 0; index < rows.Length; index++)
            {
                rows[index] = reader.Read(cells[index], index);
            }

            return new TrackTable(file.Name, header, columns, cells, rows, reader.UnknownClasses);
        }
        catch (InvalidInputException e)
        {
            throw file.Error(e.Message);
        }
    }
}
