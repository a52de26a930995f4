using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Columns;
using Precalc.IO.Tracks.Reading.Places;
using Precalc.IO.Tracks.Reading.Times;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Reads a track file in four steps. All rows are read as text, a GPX file as if it were a table. Names and contents then
/// give each role a column. The rows become fixes, and last the fixes help to choose the id.
/// </summary>
internal sealed class TrackTableReader(
    InputFile file,
    TrackFileOptions options,
    Action<string> warn,
    CancellationToken cancellation
)
{
    private const long MaxBytes = 512 << 20;
    private const int MaxRows = 2_000_000;
    private const int FewestColumns = 3;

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
        IEnumerable<int> widths = Enumerable
            .Range(0, cells.Count)
            .Select(row => cells[row].Count)
            .DefaultIfEmpty(header.Count);
        return Math.Min(widths.CountBy(width => width).MaxBy(width => width.Value).Key, header.Count);
    }

    private TrackTable ReadGpx()
    {
        var points = GpxRows.Read(file);
        Dictionary<ColumnRole, string> named = new(options.Columns);
        named.TryAdd(ColumnRole.Id, GpxRows.Header.Names[0]);
        TrackTable table = ReadFixes(GpxRows.Header, points.Rows, named);
        return table with { Rows = GpxRows.SetWaypointsAside(table.Rows, points.Rows), Segments = points.Segments };
    }

    private TrackTable ReadTable()
    {
        // A header that lacks a role is taken too in the end, so that the error can say which.
        using Table table = Finder(names => PlaceReader.MayBeIn(names) && TimeLayout.MayBeIn(names)).TryOpen()
            ?? Finder(PlaceReader.MayBeIn).TryOpen()
            ?? Finder(names => TimeLayout.MayBeIn(names) && IsAllWords(names)).TryOpen()
            ?? Finder(IsAllWords).Open("columns for the time, and for latitude and longitude or x and y");

        var cells = new RowBuffer();
        while (cells.Count <= MaxRows && table.ReadInto(cells))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return ReadFixes(table.Header with { RowWidth = UsualRowWidth(cells, table.Header) }, cells, options.Columns);

        static bool IsAllWords(ColumnFinder names) =>
            names.All.Count(column => column.Name.Title.Any(char.IsLetter))
            >= Math.Max(FewestColumns, names.All.Length / 2);
    }

    private TableFinder Finder(Func<ColumnFinder, bool> isHeader) =>
        new(
            file,
            names => names.Length > 1 && isHeader(new ColumnFinder(names, new RowBuffer(), options.Columns)),
            warn
        );

    private TrackTable ReadFixes(TableHeader header, RowBuffer cells, IReadOnlyDictionary<ColumnRole, string> named)
    {
        if (cells.Count > MaxRows)
        {
            throw new LimitExceededException(
                $"{file.Name} has more than the limit of {MaxRows} rows. Split it by animal or ship."
            );
        }

        try
        {
            return ReadFixes(header, cells, new ColumnFinder(header.Names, cells, named));
        }
        catch (InvalidInputException e)
        {
            throw file.Error(e.Message);
        }
    }

    private TrackTable ReadFixes(TableHeader header, RowBuffer cells, ColumnFinder finder)
    {
        finder.CheckNames();
        var places = PlaceReader.Find(finder, header);
        var times = TimeReader.For(
            cells,
            header,
            TimeLayout.Find(finder, options.TimeUnit),
            options.DateOrder,
            options.TimeUnit,
            warn
        );
        var quality = QualityColumns.Find(finder, warn);
        var status = new StatusColumns(finder);

        var reader = new FixReader(header, places, times, quality, status, options);
        var rows = new TrackRow[cells.Count];
        for (int index = 0; index < rows.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            rows[index] = reader.Read(cells[index], index);
        }

        if (finder.Named(ColumnRole.Status) is TableColumn named && status.Used.Count == 0)
        {
            warn($"{named} marks no row. The marks that are understood include false, 0, 'no fix' and 'outlier'.");
        }

        TableColumn? id = new IdChoice(finder, cells, rows, warn).Choose();
        TrackIds.Assign(rows, cells, id?.Index ?? -1, warn);
        TimeSpan rounding = options.TimeRounding ?? TimeRounding.Of(rows);
        string?[] roles =
        [
            id is null ? "no id" : $"id {id}",
            rounding == TimeSpan.Zero
                ? $"{times}"
                : FormattableString.Invariant($"{times}, rounded to {rounding.TotalSeconds} s"),
            $"{places}",
            quality.Class is null ? null : $"Argos class {quality.Class}",
            quality.Radius is null ? null : $"error radius {quality.Radius}",
            quality.Credibility is null ? null : $"credibility {quality.Credibility}",
            quality.Error is null ? null : $"error {quality.Error} in {quality.Error.Name.LengthUnit.Name}",
            status.Used.Count == 0 ? null : $"status {string.Join(" + ", status.Used)}",
            file.CodePage is null ? null : $"text in {file.CodePage}",
        ];
        return new TrackTable(file.Name, header, cells, rows)
        {
            Id = id,
            Places = places,
            Quality = quality,
            IsArgos = quality.Error is null && 2 * reader.ArgosCount > rows.Count(row => row.Fix is not null),
            UnknownClasses = reader.UnknownClasses,
            TimeRounding = rounding,
            Description = string.Join("; ", roles.OfType<string>()),
        };
    }
}
