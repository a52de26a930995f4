using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;
using Precalc.IO.Tracks.Reading.Places;
using Precalc.IO.Tracks.Reading.Times;

namespace Precalc.IO.Tracks.Reading;

/// <summary>One row of a file of sensors. Without a period, the sensor always listened.</summary>
internal sealed record SensorRow(
    string Name,
    Location Location,
    double RangeMetres,
    double Probability,
    (DateTimeOffset From, DateTimeOffset To)? Period
);

/// <summary>Reads each row of a file of sensors. A sensor left out would change the track, so any bad cell refuses the file.</summary>
internal sealed class SensorReader
{
    private readonly TableHeader _header;
    private readonly RowBuffer _cells;
    private readonly PlaceReader _places;
    private readonly TableColumn? _name;
    private readonly TableColumn _range;
    private readonly TableColumn? _unit;
    private readonly TableColumn _probability;
    private readonly (TableColumn Column, TimeReader Times)? _from;
    private readonly (TableColumn Column, TimeReader Times)? _to;

    /// <exception cref="InvalidInputException">A role has no column, or two.</exception>
    public SensorReader(
        TableHeader header,
        RowBuffer cells,
        ColumnFinder finder,
        TrackFileOptions options,
        Action<string> warn
    )
    {
        _header = header;
        _cells = cells;
        _places = PlaceReader.Find(finder, header);
        _name = SensorColumns.Name(finder);
        _range = SensorColumns.Range(finder);
        _unit = SensorColumns.Unit(finder);
        _probability = SensorColumns.Probability(finder);

        (TableColumn? from, TableColumn? to) = SensorColumns.Period(finder);
        _from = from is null ? null : (from, TimesOf(from, other: to));
        _to = to is null ? null : (to, TimesOf(to, other: from));

        TimeReader TimesOf(TableColumn column, TableColumn? other) =>
            TimeReader.For(
                cells,
                header,
                TimeLayout.Of(column, finder),
                OrderOfDates(column, other),
                options.TimeUnit,
                warn
            );

        // A date in either column may settle the order for both.
        DateOrder OrderOfDates(TableColumn column, TableColumn? other)
        {
            string[] texts = [.. column.Sample, .. other?.Sample ?? []];
            return options.DateOrder == DateOrder.Auto
                ? DateOrderClues.Settle(new TimeColumn(texts, column.Name, _ => "the times of listening"))
                : options.DateOrder;
        }
    }

    public bool IsPlanar => _places.IsPlanar;

    public SensorRow Read(int index)
    {
        Row row = _cells[index];
        if (!_header.Fits(row))
        {
            throw new InvalidInputException(_header.DescribeMisfit(row));
        }

        Location location = _places.ReadAnywhere(row);
        if (location.Problem is string problem)
        {
            throw new InvalidInputException(
                problem.StartsWith("line ", StringComparison.Ordinal) ? problem : $"line {row.Line}: {problem}"
            );
        }

        string name = row[_name?.Index ?? -1].Trim().ToString();
        return new SensorRow(name, location, RangeOf(row), ProbabilityOf(row), PeriodOf(index));
    }

    public override string ToString()
    {
        string?[] roles =
        [
            _name is null ? "no names" : $"name {_name}",
            $"{_places}",
            $"range {_range} in {_range.Name.LengthUnit.Name} unless a row has a unit",
            $"detection probability {_probability}",
            _from is null ? null : $"listening from {_from.Value.Times}",
            _to is null ? null : $"listening to {_to.Value.Times}",
            _from is null && _to is null ? "always listening" : null,
        ];
        return string.Join("; ", roles.OfType<string>());
    }

    private double RangeOf(Row row)
    {
        ReadOnlySpan<char> cell = $"{row[_range.Index].Trim()}{row[_unit?.Index ?? -1].Trim()}".ToLowerInvariant();
        (int unitLength, double metresPerUnit) = cell switch
        {
            [.., 'k', 'm'] => (2, 1000),
            [.., 'm'] => (1, 1),
            _ => (0, _range.Name.LengthUnit.Metres),
        };
        if (_header.IsCommaSeparated && NumberText.MayHaveThousands(cell[..^unitLength]))
        {
            throw Refusal(row, _range, "its comma may mark thousands or decimals");
        }

        return
            NumberText.TryRead(cell[..^unitLength], out double range)
            && range > 0
            && double.IsFinite(range * metresPerUnit)
            ? range * metresPerUnit
            : throw Refusal(
                row,
                _range,
                "a range must be a length above 0 with no unit but m or km, such as 800 or 2.5km"
            );
    }

    private double ProbabilityOf(Row row)
    {
        ReadOnlySpan<char> cell = row[_probability.Index].Trim();
        bool lacksPercentSign = _probability.Name.Title.Contains('%') && cell is not [.., '%'];
        return NumberText.TryReadMass(lacksPercentSign ? $"{cell}%" : cell, out double probability)
            ? probability
            : throw Refusal(
                row,
                _probability,
                "a detection probability must be a number from 0 to 1, or a percentage with %"
            );
    }

    private (DateTimeOffset From, DateTimeOffset To)? PeriodOf(int index)
    {
        DateTimeOffset? from = TimeIn(_from, index);
        DateTimeOffset? to = TimeIn(_to, index);
        if (to?.Year < DateTime.MaxValue.Year && _to!.Value.Times.IsDateAlone(index))
        {
            to = to.Value.AddDays(1);
        }

        if (to < from)
        {
            throw Refusal(_cells[index], _to!.Value.Column, "listening cannot end before it starts");
        }

        return from is null && to is null ? null : (from ?? DateTimeOffset.MinValue, to ?? DateTimeOffset.MaxValue);
    }

    /// <summary>Null for an open end.</summary>
    private DateTimeOffset? TimeIn((TableColumn Column, TimeReader Times)? end, int index)
    {
        if (end is not var (column, times) || MissingValue.Matches(_cells[index][column.Index]))
        {
            return null;
        }

        return times.Read(index) ?? throw new InvalidInputException($"{times.DescribeBad(index)}.");
    }

    private InvalidInputException Refusal(Row row, TableColumn column, string cause) =>
        new($"{_header.Place(row.Line, column.Index)}: the cell is '{Excerpt.Of(row[column.Index])}', but {cause}.");
}
