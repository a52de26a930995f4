using System.Globalization;
using System.Text.RegularExpressions;
using Precalc.Tracking;

namespace Precalc.Cli;

/// <summary>How to read a table of fixes.</summary>
internal sealed record TrackFormat(
    IReadOnlyDictionary<Role, string> Columns,
    DateOrder DateOrder,
    TimeNumbers TimeNumbers,
    double Credibility,
    double ErrorMetres
);

/// <summary>Every row of a file of fixes. A row that cannot be used stays, with a note of why.</summary>
internal sealed partial class TrackTable
{
    private const long MaxBytes = 512 << 20;
    private const int MaxRows = 2_000_000;

    private readonly TrackFormat _format;

    public TrackTable(InputFile file, TrackFormat format, Streams streams)
    {
        (_format, file.Limit) = (format, MaxBytes);
        ReadOnlySpan<char> start = file.StartText.AsSpan().TrimStart();
        using Table? table =
            start is ['<', ..] ? null
            : start is ['{', ..] ? throw file.Error("this is JSON, but tracks are read from CSV, xlsx or GPX.")
            : Table.Open(file, IsHeader, ExpectedHeader(format), streams);
        Header = table?.Header ?? GpxRows.Header;
        Columns = new TrackColumns(Header, format.Columns);
        if (Columns.Missing is not null || !Columns.IsUsable)
        {
            throw file.Error(
                $"there is no column '{Columns.Missing}'. The columns are: {string.Join(", ", Header.Take(30))}."
            );
        }

        if (table is null)
        {
            GpxRows.ReadInto(Cells, file);
        }

        while (Cells.Count <= MaxRows && table?.ReadInto(Cells) == true)
        {
            streams.Cancellation.ThrowIfCancellationRequested();
        }

        if (Cells.Count > MaxRows)
        {
            throw new LimitExceededException(
                $"{file.Name} has more than the limit of {MaxRows} rows. Split it by animal or ship."
            );
        }

        Copy = new TableCopy(
            Header,
            [
                .. Header.Select(
                    (_, column) =>
                        new[] { Columns.East, Columns.North, Columns[Role.Credibility], Columns[Role.Error] }.Contains(
                            column
                        )
                ),
            ]
        );
        try
        {
            Rows = ReadRows(table);
        }
        catch (InvalidInputException e)
        {
            throw file.Error(e.Message);
        }
    }

    public string[] Header { get; }

    public TrackColumns Columns { get; }

    public RowBuffer Cells { get; } = new();

    public TableCopy Copy { get; }

    public TrackRow[] Rows { get; }

    /// <summary>Entries of the class column that are no Argos class, and so took the defaults.</summary>
    public HashSet<string> UnknownClasses { get; } = [];

    private static string ExpectedHeader(TrackFormat format) =>
        "columns for the time, and for latitude and longitude or x and y"
        + (format.Columns.Count == 0 ? "" : $", with the names given ({string.Join(", ", format.Columns.Values)})")
        + ". Name others with --time-column, --lat-column and --lon-column";

    /// <summary>Also one that would do but for a mistyped option, so that the error can list its columns.</summary>
    private bool IsHeader(string[] header) =>
        new TrackColumns(header, _format.Columns).IsUsable
        || new TrackColumns(header, new Dictionary<Role, string>()).IsUsable;

    private static bool IsBlank(ReadOnlySpan<char> cell) =>
        cell.Trim() is "" or "NA" or "N/A" or "NaN" or "null" or "NULL";

    private TrackRow[] ReadRows(Table? table)
    {
        (string Text, Func<string> Place)[] times =
        [
            .. Enumerable
                .Range(0, Cells.Count)
                .Select(index =>
                    (TimeText(Cells[index]), (Func<string>)(() => Place(Cells[index], Columns[Role.Time])))
                ),
        ];
        var timeReader = new TimeReader(times, _format.DateOrder, _format.TimeNumbers);
        var rows = new TrackRow[Cells.Count];

        // Some tags write a header longer than all of their rows.
        int usualCount = Enumerable
            .Range(0, Cells.Count)
            .CountBy(index => Cells[index].Count)
            .OrderBy(pair => -pair.Value)
            .FirstOrDefault()
            .Key;
        bool hasGpxTrack =
            table is null && Enumerable.Range(0, Cells.Count).Any(index => Cells[index][0] is not GpxRows.Waypoints);
        for (int index = 0; index < rows.Length; index++)
        {
            Row cells = Cells[index];
            rows[index] = new TrackRow(index, cells.Line, cells[Columns[Role.Id]].Trim().ToString());
            CheckDecimalCommas(cells, table);
            string? problem =
                (cells.Count != usualCount || usualCount > Header.Length) && table?.ShapeError(cells) is string shape
                    ? shape + Copy.Surplus(cells)
                    : ReadFix(cells, rows[index], times[index].Text, timeReader);
            if (hasGpxTrack && cells[0] is GpxRows.Waypoints)
            {
                (rows[index].Fix, problem) = (null, "a waypoint, which is no part of a track");
            }

            rows[index].Note = problem is null ? "" : $"unusable: {problem}";
        }

        return rows;
    }

    /// <summary>Returns the problem, if there is one.</summary>
    private string? ReadFix(Row cells, TrackRow row, string timeText, TimeReader times)
    {
        if (
            !Cell.TryNumber(cells[Columns.North], out double north)
            || !Cell.TryNumber(cells[Columns.East], out double east)
        )
        {
            int column = Cell.TryNumber(cells[Columns.North], out _) ? Columns.East : Columns.North;
            return IsBlank(cells[column])
                ? "no position"
                : $"{Place(cells, column)}: '{Cell.Shortened(cells[column])}' is not a number";
        }

        Position position;
        try
        {
            position = Columns.IsPlanar
                ? Position.Planar(
                    east * Columns.MetresPerUnit(Columns.East),
                    north * Columns.MetresPerUnit(Columns.North)
                )
                : Position.Geographic(north, east);
        }
        catch (InvalidInputException e)
        {
            return north == 91 && !Columns.IsPlanar
                ? "no position (AIS gives latitude 91 and longitude 181 for that)"
                : e.Message;
        }

        row.Coordinates = (east, north);
        if (times.Read(timeText) is not { } time)
        {
            return IsBlank(timeText)
                ? "no time"
                : $"{Place(cells, Columns[Role.Time])}: '{Cell.Shortened(timeText)}' is not a date and time";
        }

        (double credibility, double error) = Quality(cells);
        row.Fix = new Fix(time, position, credibility, error);
        return null;
    }

    /// <summary>From their own columns, else from the Argos class, else the defaults.</summary>
    private (double Credibility, double ErrorMetres) Quality(Row cells)
    {
        (int pColumn, int errorColumn, string name) = (
            Columns[Role.Credibility],
            Columns[Role.Error],
            cells[Columns[Role.Class]].ToString()
        );
        (double, double)? ofClass = ArgosClass.Quality(name);
        if (ofClass is null && !IsBlank(name))
        {
            UnknownClasses.Add(Cell.Shortened(name));
        }

        (double credibility, double error) = ofClass ?? (_format.Credibility, _format.ErrorMetres);
        if (!IsBlank(cells[pColumn]) && !Cell.TryMass(cells[pColumn], out credibility))
        {
            throw Refused(
                cells,
                pColumn,
                "a credibility must be a number from 0 to 1. If this column holds something else, give --credibility-column none"
            );
        }

        return IsBlank(cells[errorColumn]) ? (credibility, error)
            : Cell.TryNumber(cells[errorColumn], out error) && error is >= 0 and < 1e12
                ? (credibility, error * Columns.MetresPerUnit(errorColumn))
            : throw Refused(
                cells,
                errorColumn,
                "a position error must be a length of 0 or more. If this column holds something else, give --error-column none"
            );
    }

    /// <summary>Degrees never reach a thousand, but metres do.</summary>
    private void CheckDecimalCommas(Row cells, Table? table)
    {
        foreach (
            int column in table?.Separator != ',' ? []
            : Columns.IsPlanar ? [Columns.East, Columns.North, Columns[Role.Error]]
            : (int[])[Columns[Role.Error]]
        )
        {
            if (Thousands().IsMatch(cells[column]))
            {
                throw Refused(
                    cells,
                    column,
                    "its comma may mark thousands or decimals. Save the numbers without thousands separators, and with a decimal point"
                );
            }
        }
    }

    private InvalidInputException Refused(Row cells, int column, string cause) =>
        new($"{Place(cells, column)}: the cell is '{Cell.Shortened(cells[column])}', but {cause}.");

    private string Place(Row cells, int column) => Table.Place(Header, cells.Line, column);

    /// <summary>Joins a date and a clock time. A sheet gives a date its midnight, and may give either as a number of days.</summary>
    private string TimeText(Row cells)
    {
        (string date, string time) = (
            cells[Columns[Role.Date]].Trim().ToString(),
            cells[Columns[Role.Time]].Trim().ToString()
        );
        bool isClock = Clock().IsMatch(time),
            isPartOfDay = Cell.TryNumber(time, out double part) && part is >= 0 and < 1;
        if (Columns[Role.Date] < 0 || !(isClock || isPartOfDay))
        {
            return time;
        }

        part =
            isClock && TimeOnly.TryParse(time, CultureInfo.InvariantCulture, out TimeOnly clock)
                ? clock.ToTimeSpan().TotalDays
            : isClock ? double.NaN
            : part;
        return IsBlank(date) ? ""
            : Cell.TryNumber(date, out double day) && day < 1e6 ? FormattableString.Invariant($"{day + part}")
            : $"{date.Replace(" 00:00:00", "", StringComparison.Ordinal)} {(isClock ? time : $"{TimeSpan.FromSeconds(Math.Round(86_400 * part))}")}";
    }

    [GeneratedRegex(@"\A\s*-?[1-9][0-9]{0,2},[0-9]{3}\s*\z")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\A[0-9]{1,2}:[0-9:.,]+\s*[A-Za-z]{0,3}\z")]
    private static partial Regex Clock();
}
