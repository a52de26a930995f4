using System.Globalization;
using Precalc.IO.Columns;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>Reads the times of a source in UTC. A time's offset is in its cell, else in its header or in a column, else 0.</summary>
internal sealed class TimeReader
{
    private readonly TimeSource _source;
    private readonly TimeSpan? _offsetInHeader;
    private readonly TableColumn? _offsets;

    /// <summary>Gives the columns of the source their role.</summary>
    public TimeReader(TimeSource source, Role role)
    {
        ColumnFinder finder = source.Columns[0].Table;
        Array.ForEach(source.Columns, column => finder.Give(column, role));
        _source = source;
        WrittenTime? first = Enumerable
            .Range(0, source.Columns[0].RowCount)
            .Select(source.Read)
            .FirstOrDefault(time => time is not null);
        _offsetInHeader = source.Columns.Max(column => Clock.OffsetIn(column.Name.Title));

        bool mayBeLocal =
            first is { Clock.Offset: null }
            && _offsetInHeader is null
            && !source.Columns.Any(column => column.Name.IsUtc);
        _offsets = mayBeLocal ? finder.Find(Roles.UtcOffset) : null;
    }

    public TableColumn Column => _source.Columns[0];

    /// <summary>Null if the row has no date and time.</summary>
    public DateTimeOffset? Read(int row)
    {
        TimeSpan? offset = _offsets is null ? _offsetInHeader : Clock.OffsetIn(_offsets[row].ToString());
        return _source.Read(row)?.InUtc(offset ?? TimeSpan.Zero);
    }

    public bool IsDateAlone(int row) => _source.Read(row) is { Clock: null };

    /// <summary>Why a row has no time. Null if a cell of its time is simply empty.</summary>
    public InputProblem? ProblemOf(int row)
    {
        string text = string.Join(' ', _source.Columns.Select(column => column[row].ToString()));
        return _source.Columns.Any(column => column.IsMissing(row))
            ? null
            : Column.ProblemAt(row, $"'{Excerpt.Of(text)}' is not a date and time");
    }

    /// <summary>The columns, their form, and one time as it was read.</summary>
    public override string ToString()
    {
        string columns = $"time {string.Join(" + ", _source.Columns.Append(_offsets).OfType<TableColumn>())}";
        DateTimeOffset? first = Enumerable
            .Range(0, Column.RowCount)
            .Select(Read)
            .FirstOrDefault(time => time is not null);
        return first is null
            ? columns
            : string.Create(
                CultureInfo.InvariantCulture,
                $"{columns} as {_source.Form} (the first is {first:yyyy-MM-dd HH:mm:ss} UTC)"
            );
    }
}
