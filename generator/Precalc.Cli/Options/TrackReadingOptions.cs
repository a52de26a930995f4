using System.CommandLine;
using Precalc.IO;

namespace Precalc.Cli.Options;

/// <summary>The options that say how to read a track file, where the file itself does not.</summary>
internal sealed class TrackReadingOptions
{
    private readonly Option<double> _credibility = NumberOption.Create(
        "--credibility",
        "P",
        "For a fix with no credibility and no Argos class.",
        byDefault: "0.9"
    );
    private readonly Option<string> _error = new("--error")
    {
        HelpName = "50m",
        Description = "The position error of such a fix, in m or km.",
        DefaultValueFactory = _ => "50m",
    };
    private readonly Option<DateOrder> _dateOrder = EnumOption.Create<DateOrder>(
        "--date-order",
        "For dates such as 03/04/2024. Default: as other dates in the file show."
    );
    private readonly Option<TimeUnit> _timeUnit = EnumOption.Create<TimeUnit>(
        "--time-numbers",
        "The unit of times that are plain numbers. Default: by their size."
    );

    /// <summary>The names that need no option are in the class KnownColumnNames of Precalc.IO.</summary>
    private readonly (ColumnRole Role, Option<string> Option)[] _columns =
    [
        (ColumnRole.Id, Column("--id-column", "the animal or ship, or 'none'")),
        (ColumnRole.Time, Column("--time-column", "the time")),
        (ColumnRole.Date, Column("--date-column", "the date, if the time has none")),
        (ColumnRole.Latitude, Column("--lat-column", "the latitude")),
        (ColumnRole.Longitude, Column("--lon-column", "the longitude")),
        (ColumnRole.X, Column("--x-column", "planar x, in metres")),
        (ColumnRole.Y, Column("--y-column", "planar y, in metres")),
        (ColumnRole.ArgosClass, Column("--class-column", "the Argos class, or 'none'")),
        (ColumnRole.Credibility, Column("--credibility-column", "the credibility, or 'none'")),
        (ColumnRole.Error, Column("--error-column", "the position error in metres, or 'none'")),
    ];

    /// <summary>The options for a fix that has no quality of its own.</summary>
    public Option[] Quality => [_credibility, _error];

    /// <summary>The options for the form of times, and for the names of columns.</summary>
    public Option[] Layout => [_dateOrder, _timeUnit, .. _columns.Select(column => column.Option)];

    public TrackFileOptions Read(ParseResult parsed) =>
        new()
        {
            Columns = ReadColumnNames(parsed),
            DateOrder = parsed.GetValue(_dateOrder),
            TimeUnit = parsed.GetValue(_timeUnit),
            Credibility = parsed.GetValue(_credibility),
            ErrorMetres = Units.Metres(_error.Name, parsed.GetRequiredValue(_error)),
        };

    private static Option<string> Column(string name, string content) =>
        new(name) { HelpName = "NAME", Description = $"The column of {content}." };

    private Dictionary<ColumnRole, string> ReadColumnNames(ParseResult parsed)
    {
        Dictionary<ColumnRole, string> names = [];
        foreach ((ColumnRole role, Option<string> option) in _columns)
        {
            if (parsed.GetValue(option) is string name)
            {
                names[role] = name.Trim();
            }
        }

        return names;
    }
}
