using Precalc.IO.Tracks.Reading.Columns;
using Precalc.IO.Tracks.Reading.Times;

namespace Precalc.IO.Tracks.Reading;

/// <summary>Finds the columns of a file of sensors, other than those of the position, by the words in their names.</summary>
internal static class SensorColumns
{
    private static readonly string[] OfProbability =
    [
        "probability",
        "prob",
        "p",
        "pd",
        "pod",
        "pdet",
        "pdetect",
        "efficiency",
    ];
    private static readonly string[] OfStart = ["from", "start", "begin", "since", "deployed", "deploy", "deployment"];
    private static readonly string[] OfEnd =
    [
        "to",
        "until",
        "end",
        "stop",
        "off",
        "recovered",
        "recover",
        "recovery",
        "retrieved",
    ];

    public static TableColumn? Name(ColumnFinder finder) =>
        finder.Called("name", "sensorname", "stationname")
        ?? finder.Called("sensor", "station", "receiver", "id", "label")
        ?? Array.Find(finder.All, column => column.Name.Has("name", "id"));

    public static TableColumn Range(ColumnFinder finder) =>
        OnlyOne(finder, "range", name => name.Has("range", "radius") && !name.Has("unit", "units"))
        ?? throw Missing(finder, "range");

    public static TableColumn? Unit(ColumnFinder finder) =>
        OnlyOne(finder, "unit of the range", name => name.Has("unit", "units") && !name.Has("id"));

    public static TableColumn Probability(ColumnFinder finder) =>
        OnlyOne(finder, "detection probability", name => name.Has(OfProbability) || name.Key == "detectionprobability")
        ?? OnlyOne(finder, "detection probability", name =>
            name.Has("detection", "detect") && !name.Has("range", "radius")
        )
        ?? throw Missing(finder, "detection probability");

    /// <exception cref="InvalidInputException">Another column has times, which may be meant as such.</exception>
    public static (TableColumn? From, TableColumn? To) Period(ColumnFinder finder)
    {
        TableColumn? to = OnlyOne(finder, "end of listening", name => name.Has(OfEnd));
        TableColumn? from = OnlyOne(finder, "start of listening", name =>
            (name.Has(OfStart) || name.Key == "on") && !name.Has(OfEnd)
        );
        TableColumn? unknown = Array.Find(finder.All, column =>
            column != from && column != to && (TimeCells.HasDates(column) || TimeCells.HasClocks(column))
        );
        if (unknown is not null && (from is null || to is null))
        {
            throw new InvalidInputException(
                $"{unknown} holds times. If they say when the sensors listened, call their columns 'from' and 'to'. If not, leave it out."
            );
        }

        return (from, to);
    }

    private static TableColumn? OnlyOne(ColumnFinder finder, string role, Func<ColumnName, bool> suits) =>
        Array.FindAll(finder.All, column => suits(column.Name)) switch
        {
            [var one, var other, ..] => throw new InvalidInputException(
                $"both {one} and {other} may be the {role}. Keep one such column."
            ),
            var found => found.FirstOrDefault(),
        };

    private static InvalidInputException Missing(ColumnFinder finder, string role) =>
        new($"no column is called '{role}'. {finder.List()}");
}
