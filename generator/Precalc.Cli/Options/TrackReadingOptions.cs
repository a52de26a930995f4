using System.CommandLine;
using Precalc.Cli.Terminal;
using Precalc.IO;
using Precalc.IO.Columns;
using Precalc.IO.Text;

namespace Precalc.Cli.Options;

/// <summary>The options that say how to read a track file, where the file itself does not.</summary>
internal sealed class TrackReadingOptions
{
    private readonly Option<double> _credibility = NumberOption.Create(
        "--credibility",
        "P",
        "The credibility of a fix that has no credibility of its own and no Argos class.",
        byDefault: "0.9"
    );
    private readonly Option<double?> _error = QuantityOption.Create(
        "--error",
        "50m",
        Units.OfLength,
        "The position error of a fix that has no error of its own and no Argos class, with a unit such as m, km or ft. Default: 50m."
    );
    private readonly Option<DateOrder> _dateOrder = EnumOption.Create<DateOrder>(
        "--date-order",
        "The order of day and month in dates such as 03/04/2024. Default: inferred from the other dates in the file."
    );
    private readonly Option<TimeUnit> _timeUnit = EnumOption.Create<TimeUnit>(
        "--time-numbers",
        "The unit of times that are plain numbers. Default: inferred from the column's name and the size of the numbers."
    );
    private readonly Option<double?> _timeRounding = QuantityOption.Create(
        "--time-rounding",
        "60s",
        Units.OfTime,
        "The interval to which the file's times are rounded, in s, min or h. Default: a minute if the times look rounded to minutes, otherwise 0s."
    );
    private readonly EncodingOption _encoding = new();

    private readonly (ColumnRole Role, Option<string> Option)[] _columns = [.. Roles.Options.Select(Column)];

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
            TimeRounding = parsed.GetValue(_timeRounding) is double seconds ? RoundingOf(seconds) : null,
            Encoding = _encoding.Read(parsed),
            Credibility = parsed.GetValue(_credibility),
            ErrorMetres = parsed.GetValue(_error) ?? new TrackFileOptions().ErrorMetres,
        };

    private static (ColumnRole, Option<string>) Column(ColumnOption option) =>
        (
            option.Role,
            new(Flags.Of(option)) { HelpName = "NAME", Description = $"The column that holds {option.Help}." }
        );

    private TimeSpan RoundingOf(double seconds) =>
        seconds <= TimeSpan.SecondsPerDay
            ? TimeSpan.FromSeconds(seconds)
            : throw new InvalidInputException($"{_timeRounding.Name} must be at most a day.");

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
