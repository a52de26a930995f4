using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Text;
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
    private readonly ColumnFinder _finder;
    private readonly PlaceReader _places;
    private readonly TableColumn? _name;
    private readonly TableColumn _range;
    private readonly TableColumn? _unit;
    private readonly TableColumn _probability;
    private readonly TimeReader? _from;
    private readonly TimeReader? _to;

    public SensorReader(ColumnFinder finder, TrackFileOptions options)
    {
        _finder = finder;
        _places = new PlaceRules(finder).Find();
        _range = finder.Take(Roles.Range) ?? finder.Missing(Roles.Range);
        _unit = finder.Take(Roles.RangeUnit);
        _probability = finder.Take(Roles.Detection) ?? finder.Missing(Roles.Detection);
        _name = finder.Take(Roles.SensorName);

        TableColumn? from = finder.Take(Roles.ListeningFrom);
        TableColumn? to = finder.Take(Roles.ListeningTo);
        TableColumn[] ends = [.. new[] { from, to }.OfType<TableColumn>()];
        if (
            ends.Length < 2
            && finder.Free.FirstOrDefault(column => column.HasDates || column.HasClocks) is TableColumn unknown
        )
        {
            Findings.Refuse(
                $"{unknown} holds times.",
                $"If they say when the sensors listened, call their columns 'from' and 'to'. If not, leave it out."
            );
        }

        // A date in either column may settle the order for both.
        var clues = new DateOrderClues(ends, sixDigitsAreDates: false) { IsDateNeeded = true };
        var dates = new DateSources(
            options.DateOrder == DateOrder.Auto ? clues.Settle(Findings) : options.DateOrder,
            options.TimeUnit
        );
        _from = from is null ? null : new TimeReader(dates.Of(from), Roles.ListeningFrom);
        _to = to is null ? null : new TimeReader(dates.Of(to), Roles.ListeningTo);
        Findings.Add(dates.Findings);
    }

    public bool IsPlanar => _places.IsPlanar;

    private Findings Findings => _finder.Findings;

    /// <summary>A problem goes to the findings, and leaves the result without meaning.</summary>
    public SensorRow Read(Row cells, int row)
    {
        Location location = _places.ReadAnywhere(row);
        if (!_finder.Header.Fits(cells))
        {
            Findings.Refuse(_finder.Header.DescribeMisfit(cells));
            return new SensorRow("", location, RangeMetres: 0, Probability: 0, Period: null);
        }

        if (location.Problem is InputProblem problem)
        {
            Findings.Refuse(problem with { Place = problem.Place with { Line = cells.Line } });
        }

        return new SensorRow(_name?[row].ToString() ?? "", location, RangeAt(row), ProbabilityAt(row), PeriodAt(row));
    }

    public override string ToString()
    {
        string?[] roles =
        [
            _name is null ? "no names" : $"name {_name}",
            $"{_places}",
            .. _finder.DescribeTaken(),
            _from is null ? null : $"listening from {_from}",
            _to is null ? null : $"listening to {_to}",
            _from is null && _to is null ? "always listening" : null,
        ];
        return string.Join("; ", roles.OfType<string>());
    }

    private double RangeAt(int row)
    {
        bool hasOwnUnit = _unit is not null && !_unit[row].IsEmpty;
        Unit? unit = hasOwnUnit ? Units.OfLength.Among([_unit![row].ToString().ToLowerInvariant()]) : _range.LengthUnit;
        if (unit is not null && _range.MetresAt(row, unit) is double range and > 0)
        {
            return range;
        }

        Findings.Refuse(
            unit is null
                ? _unit!.BadCell(
                    row,
                    $"a range must have {Units.OfLength}",
                    $"If this column holds something else, rename it."
                )
                : _range.BadCell(row, $"a range must be a length above 0, in metres or with {Units.OfLength}")
        );
        return 0;
    }

    private double ProbabilityAt(int row)
    {
        ReadOnlySpan<char> cell = _probability[row];
        bool lacksPercentSign = _probability.Name.Title.Contains('%') && cell is not [.., '%'];
        if (!NumberText.TryReadMass(lacksPercentSign ? $"{cell}%" : cell, out double probability))
        {
            Findings.Refuse(
                _probability.BadCell(
                    row,
                    "a detection probability must be a number from 0 to 1, or a percentage with %"
                )
            );
        }

        return probability;
    }

    private (DateTimeOffset From, DateTimeOffset To)? PeriodAt(int row)
    {
        DateTimeOffset? from = TimeAt(_from, row);
        DateTimeOffset? to = TimeAt(_to, row);
        if (to?.Year < DateTime.MaxValue.Year && _to!.IsDateAlone(row))
        {
            to = to.Value.AddDays(1);
        }

        if (to < from)
        {
            Findings.Refuse(_to!.Column.BadCell(row, "listening cannot end before it starts"));
        }

        return from is null && to is null ? null : (from ?? DateTimeOffset.MinValue, to ?? DateTimeOffset.MaxValue);
    }

    /// <summary>Null for an open end.</summary>
    private DateTimeOffset? TimeAt(TimeReader? times, int row)
    {
        DateTimeOffset? time = times?.Read(row);
        if (time is null && times?.ProblemOf(row) is InputProblem problem)
        {
            Findings.Refuse(problem with { Cause = $"{problem.Cause}." });
        }

        return time;
    }
}
