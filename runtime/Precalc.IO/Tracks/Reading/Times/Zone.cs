using System.Text.RegularExpressions;
using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>An offset from UTC that stands outside the time's own cell: in its header, or in a column.</summary>
internal sealed partial record Zone(string InHeader, TableColumn? Column)
{
    public static bool IsUtc(TableColumn column) => column.Name.Has("utc", "gmt") && OffsetIn(column.Name.Title) == "";

    /// <summary>Null if there is none for a time in these columns.</summary>
    public static Zone? Find(TableColumn[] ofTime, ColumnFinder finder)
    {
        string inHeader = ofTime.Select(column => OffsetIn(column.Name.Title)).Max()!;
        if (inHeader.Length > 0)
        {
            return new Zone(inHeader, Column: null);
        }

        bool mayBeLocal =
            !ofTime.Any(IsUtc) && ofTime.Any(column => column.IsMostly(cell => EndsInClock().IsMatch(cell)));
        TableColumn? offsets = Array.Find(finder.All, column =>
            column.Name.Has("offset", "tz", "timezone", "zone") && column.IsMostly(cell => OffsetIn(cell) != "")
        );
        return mayBeLocal && offsets is not null ? new Zone(InHeader: "", offsets) : null;
    }

    /// <summary>A time that has a zone of its own stays as it is.</summary>
    public string AddTo(string time, Row row)
    {
        string offset = Column is null ? InHeader : OffsetIn(row[Column.Index].Trim().ToString());
        return EndsInClock().IsMatch(time) ? $"{time} {offset}".TrimEnd() : time;
    }

    /// <summary>In the form +02:00, or empty.</summary>
    private static string OffsetIn(string text)
    {
        GroupCollection parts = Offset().Match(text).Groups;
        return parts[0].Success
            ? $"{parts["sign"]}{parts["hours"].Value.PadLeft(2, '0')}:{parts["minutes"].Value.PadLeft(2, '0')}"
            : "";
    }

    [GeneratedRegex(
        @"(UTC|GMT) ?(?<sign>[-+])(?<hours>[01]?[0-9])(:?(?<minutes>[0-9]{2}))?(?![0-9.])|\A(?<sign>[-+])(?<hours>[01][0-9]):(?<minutes>[0-9]{2})\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Offset();

    [GeneratedRegex(@"(\A|[T ])[0-9]{1,2}:[0-9:.,]+( ?[AaPp][Mm])?\z")]
    private static partial Regex EndsInClock();
}
