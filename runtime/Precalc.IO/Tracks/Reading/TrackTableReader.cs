using System.Xml;
using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Gpx;
using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Places;
using Precalc.IO.Tracks.Reading.Times;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Reads a track file in four steps. All rows are read as text, a GPX file as if it were a table. Names and contents then
/// give each role a column. The rows become fixes, and last the fixes help to choose the id.
/// </summary>
internal sealed class TrackTableReader(InputFile file, TrackFileOptions options, CancellationToken cancellation)
{
    private const long MaxBytes = 512 << 20;
    private const int MaxRows = 2_000_000;
    private const int FewestColumns = 3;

    public TrackTable Read()
    {
        file.LimitTo(MaxBytes);
        OtherFormats.Refuse(file);
        return file.StartText.AsSpan().TrimStart().StartsWith('<') ? ReadGpx() : ReadTable();
    }

    /// <summary>Some tags write a header longer than all of their rows, so a row is whole if it is as long as most.</summary>
    private static int UsualRowWidth(RowBuffer cells, TableHeader header)
    {
        IEnumerable<int> widths = Enumerable
            .Range(0, cells.Count)
            .Select(row => cells[row].Count)
            .DefaultIfEmpty(header.Count);
        return Math.Min(widths.CountBy(width => width).MaxBy(width => width.Value).Key, header.Count);
    }

    private static bool IsAllWords(ColumnFinder names) =>
        names.All.Count(column => column.Name.Title.Any(char.IsLetter))
        >= Math.Max(FewestColumns, names.All.Length / 2);

    private TrackTable ReadGpx()
    {
        var document = new GpxDocument(file);
        GpxRows points = ReadPoints(document);
        Dictionary<ColumnRole, string> named = new(options.Columns);
        named.TryAdd(ColumnRole.Id, GpxRows.Header.Names[0]);
        TrackTable table = ReadFixes(GpxRows.Header, points.Cells, named);
        return table with
        {
            Rows = points.SetAside(table.Rows, readsMarks: !named.ContainsKey(ColumnRole.Status)),
            Gpx = document,
        };
    }

    private GpxRows ReadPoints(GpxDocument document)
    {
        try
        {
            return new GpxRows(document, cancellation);
        }
        catch (XmlException e)
        {
            throw file.Error(
                new InputProblem($"this is not valid XML. {e.Message}")
                {
                    Place = new(Line: e.LineNumber, Column: e.LinePosition),
                }
            );
        }
    }

    private TrackTable ReadTable()
    {
        // A header that lacks a role is taken too in the end, so that the error can say which.
        using Table table = new TableFinder(file).Open(
            "columns for the time, and for latitude and longitude or x and y",
            Header(names => PlaceRules.MayBeIn(names) && TimeRules.MayBeIn(names)),
            Header(PlaceRules.MayBeIn),
            Header(names => TimeRules.MayBeIn(names) && IsAllWords(names)),
            Header(IsAllWords),
            Header(TimeRules.MayBeIn)
        );
        RowBuffer cells = table.ReadRows(MaxRows + 1, cancellation);
        return ReadFixes(table.Header with { RowWidth = UsualRowWidth(cells, table.Header) }, cells, options.Columns);

        Func<string[], bool> Header(Func<ColumnFinder, bool> test) =>
            names => names.Length > 1 && test(ColumnFinder.OfNames(names, options.Columns));
    }

    private TrackTable ReadFixes(TableHeader header, RowBuffer cells, IReadOnlyDictionary<ColumnRole, string> named)
    {
        if (cells.Count > MaxRows)
        {
            throw new LimitExceededException(
                $"{file.Name} has more than the limit of {MaxRows} rows. Split it by animal or ship."
            );
        }

        // The roles with the surest signs take their columns first.
        var finder = new ColumnFinder(header, cells, named);
        PlaceReader places = new PlaceRules(finder).Find();
        TimeReader times = TimeRules.Find(finder, options.DateOrder, options.TimeUnit);
        if (finder.Named(Roles.Id) is TableColumn namedId)
        {
            finder.Give(namedId, Roles.Id);
        }

        var quality = new QualityReader(finder, options);
        var status = new StatusReader(finder);

        TrackRow[] rows = [.. Enumerable.Range(0, cells.Count).Select(ReadRow)];
        if (finder.Named(Roles.Status) is TableColumn marks && status.Used.Count == 0)
        {
            finder.Findings.Warn(
                $"{marks} marks no row. The marks that are understood include false, 0, 'no fix' and 'outlier'."
            );
        }

        TableColumn? id = new IdChoice(finder, rows).Choose();
        if (id is not null)
        {
            TrackIds.Assign(rows, id);
        }

        finder.Findings.Report(file);
        TimeSpan rounding = options.TimeRounding ?? TimeRounding.Of(rows);
        string?[] roles =
        [
            id is null ? "no id" : $"id {id}",
            rounding == TimeSpan.Zero
                ? $"{times}"
                : FormattableString.Invariant($"{times}, rounded to {rounding.TotalSeconds} s"),
            $"{places}",
            .. finder.DescribeTaken(),
            status.Used.Count == 0 ? null : $"status {string.Join(" + ", status.Used)}",
            file.CodePage is null ? null : $"text in {file.CodePage}",
        ];
        return new TrackTable(file.Name, header, cells, rows)
        {
            Id = id,
            Places = places,
            Quality = quality,
            IsArgos = quality.Error is null && 2 * quality.ArgosCount > rows.Count(row => row.Fix is not null),
            TimeRounding = rounding,
            Description = string.Join("; ", roles.OfType<string>()),
        };

        // Real tracks have gaps, so a row without a position or a time stays, with its problem.
        TrackRow ReadRow(int index)
        {
            cancellation.ThrowIfCancellationRequested();
            Row row = cells[index];
            if (!header.Fits(row))
            {
                return new TrackRow(index, row.Line) { Problem = header.DescribeMisfitWithSurplus(row) };
            }

            Location location = places.Read(index);
            if (location.Problem is not null)
            {
                return new TrackRow(index, row.Line) { Problem = $"{location.Problem}" };
            }

            string? mark = status.ProblemOf(index);
            return mark is null && times.Read(index) is DateTimeOffset time
                ? new TrackRow(index, row.Line)
                {
                    Coordinates = location.Coordinates,
                    Fix = quality.FixAt(time, location.Position, index),
                }
                : new TrackRow(index, row.Line)
                {
                    Coordinates = location.Coordinates,
                    Problem = mark ?? times.ProblemOf(index)?.ToString() ?? "no time",
                };
        }
    }
}
