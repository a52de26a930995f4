using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Tracks.Reading.Places;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Reading;

/// <summary>All that was read from a file of sensors.</summary>
internal sealed record SensorTable(
    Sensor[] Sensors,
    (double East, double North)[] Coordinates,
    bool IsPlanar,
    string Description
)
{
    private const long MaxBytes = 64 << 20;

    public static SensorTable Read(InputFile file, TrackFileOptions options)
    {
        file.LimitTo(MaxBytes);
        using Table table = new TableFinder(file).Open(
            "columns for each sensor's name, latitude and longitude or x and y, range and detection probability",
            names => PlaceRules.MayBeIn(ColumnFinder.OfNames(names))
        );
        RowBuffer cells = table.ReadRows(int.MaxValue);
        var finder = new ColumnFinder(table.Header, cells);
        var reader = new SensorReader(finder, options);

        // The cells mean nothing until the columns are settled.
        finder.Findings.Report(file);
        SensorRow[] rows = [.. Enumerable.Range(0, cells.Count).Select(row => reader.Read(cells[row], row))];
        finder.Findings.Report(file);
        return Join(rows, reader);
    }

    /// <summary>A sensor with several periods, or a row that was pasted twice, must speak only once.</summary>
    private static SensorTable Join(SensorRow[] rows, SensorReader reader)
    {
        IGrouping<SensorRow, SensorRow>[] sensors = [.. rows.GroupBy(row => row with { Period = null })];
        return new SensorTable(
            [.. sensors.Select(SensorOf)],
            Array.ConvertAll(sensors, sensor => sensor.Key.Location.Coordinates),
            reader.IsPlanar,
            $"{reader}"
        );

        static Sensor SensorOf(IGrouping<SensorRow, SensorRow> periods, int index) =>
            new(
                periods.Key.Name.Length > 0 ? periods.Key.Name : $"{index + 1}",
                periods.Key.Location.Position,
                periods.Key.RangeMetres,
                periods.Key.Probability,
                periods.Any(row => row.Period is null) ? null : periods.Select(row => row.Period!.Value)
            );
    }
}
