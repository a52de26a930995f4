using System.CommandLine;
using Precalc.Cli.Terminal;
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
        "The unit of times that are plain numbers. Default: by the column's name and their size."
    );
    private readonly Option<string> _timeRounding = new("--time-rounding")
    {
        HelpName = "60s",
        Description = "To how much the times are rounded, in s, min or h. Default: a minute if they look so, else 0s.",
    };
    private readonly EncodingOption _encoding = new();

    /// <summary>The names that need no option are in the class KnownColumnNames of Precalc.IO.</summary>
    private readonly (ColumnRole Role, Option<string> Option)[] _columns =
    [
        Column(ColumnRole.Id, "the animal or ship, or 'none'"),
        Column(ColumnRole.Time, "the time"),
        Column(ColumnRole.Date, "the date, if the time has none"),
        Column(ColumnRole.Latitude, "the latitude"),
        Column(ColumnRole.Longitude, "the longitude"),
        Column(ColumnRole.X, "planar x, in metres"),
        Column(ColumnRole.Y, "planar y, in metres"),
        Column(ColumnRole.ArgosClass, "the Argos class, or 'none'"),
        Column(ColumnRole.ErrorRadius, "the Argos error radius, or 'none'"),
        Column(ColumnRole.Credibility, "the credibility, or 'none'"),
        Column(ColumnRole.Error, "the position error in metres, or 'none'"),
        Column(ColumnRole.Status, "what marks a row as no fix or as an outlier, or 'none'"),
    ];

    /// <summary>It belongs to the speed model, since no other uses the errors.</summary>
    public Option Error => _error;

    /// <summary>The options for a fix that has no quality of its own.</summary>
    public Option[] Quality => [_credibility, _error];

    /// <summary>The options for the form of times, and for the names of columns.</summary>
    public Option[] Layout =>
        [_encoding, _dateOrder, _timeUnit, _timeRounding, .. _columns.Select(column => column.Option)];

    public TrackFileOptions Read(ParseResult parsed) =>
        new()
        {
            Columns = ReadColumnNames(parsed),
            DateOrder = parsed.GetValue(_dateOrder),
            TimeUnit = parsed.GetValue(_timeUnit),
            TimeRounding = parsed.GetValue(_timeRounding) is string rounding
                ? Units.Time(_timeRounding.Name, rounding)
                : null,
            Encoding = _encoding.Read(parsed),
            Credibility = parsed.GetValue(_credibility),
            ErrorMetres = Units.Metres(_error.Name, parsed.GetRequiredValue(_error)),
        };

    private static (ColumnRole, Option<string>) Column(ColumnRole role, string content) =>
        (role, new(FlagAdvice.FlagOf(role)) { HelpName = "NAME", Description = $"The column of {content}." });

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
