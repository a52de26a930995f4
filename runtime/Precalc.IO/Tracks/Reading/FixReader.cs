using System.Text.RegularExpressions;
using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Makes a fix of each row. Real tracks have gaps, so a row without a position or a time stays, with its problem. A bad
/// credibility or error suggests that the whole column means something else, so that refuses the file. So does a
/// comma that may mark either thousands or decimals.
/// </summary>
internal sealed partial class FixReader(
    TableHeader header,
    TrackColumns columns,
    TimeColumn times,
    TimeReader timeReader,
    TrackFileOptions options
)
{
    private const double AisNoLatitude = 91;

    /// <summary>
    /// In the column's own unit. No real error comes near it, and its square is still far from overflow.
    /// </summary>
    private const double MaxError = 1e12;

    /// <summary>Entries of the class column that are no Argos class, and so took the defaults.</summary>
    public HashSet<string> UnknownClasses { get; } = [];

    public TrackRow Read(Row cells, int index)
    {
        CheckDecimalCommas(cells);
        string id = cells[columns[ColumnRole.Id]].Trim().ToString();
        if (!header.Fits(cells))
        {
            return new TrackRow(index, cells.Line, id) { Problem = header.DescribeMisfitWithSurplus(cells) };
        }

        Location location = ReadLocation(cells);
        if (location.Problem is not null)
        {
            return new TrackRow(index, cells.Line, id) { Problem = location.Problem };
        }

        if (timeReader.Read(times.Texts[index]) is not DateTimeOffset time)
        {
            return new TrackRow(index, cells.Line, id)
            {
                Coordinates = location.Coordinates,
                Problem = DescribeBadTime(index),
            };
        }

        (double credibility, double errorMetres) = ReadQuality(cells);
        var fix = new Fix(time, location.Position, credibility, errorMetres);
        return new TrackRow(index, cells.Line, id) { Coordinates = location.Coordinates, Fix = fix };
    }

    private Location ReadLocation(Row cells)
    {
        if (!NumberText.TryRead(cells[columns.North], out double north))
        {
            return Location.Unusable(DescribeBadCoordinate(cells, columns.North));
        }

        if (!NumberText.TryRead(cells[columns.East], out double east))
        {
            return Location.Unusable(DescribeBadCoordinate(cells, columns.East));
        }

        if (!columns.IsPlanar && north == AisNoLatitude)
        {
            return Location.Unusable("no position (AIS gives latitude 91 and longitude 181 for that)");
        }

        try
        {
            return Locate(east, north);
        }
        catch (InvalidInputException outOfRange)
        {
            return Location.Unusable(outOfRange.Message);
        }
    }

    private Location Locate(double east, double north)
    {
        if (!columns.IsPlanar)
        {
            return new Location(Position.Geographic(north, east), (east, north));
        }

        double x = east * columns.MetresPerUnit(columns.East);
        double y = north * columns.MetresPerUnit(columns.North);
        return new Location(Position.Planar(x, y), (x, y));
    }

    private string DescribeBadCoordinate(Row cells, int column)
    {
        if (MissingValue.Matches(cells[column]))
        {
            return "no position";
        }

        return $"{header.Place(cells.Line, column)}: '{Excerpt.Of(cells[column])}' is not a number";
    }

    private string DescribeBadTime(int index)
    {
        string text = times.Texts[index];
        if (MissingValue.Matches(text))
        {
            return "no time";
        }

        return $"{times.PlaceOf(index)}: '{Excerpt.Of(text)}' is not a date and time";
    }

    /// <summary>Each from its own column, else from the Argos class, else from the options.</summary>
    private (double Credibility, double ErrorMetres) ReadQuality(Row cells)
    {
        (double credibility, double errorMetres) = ReadArgosClass(cells) ?? (options.Credibility, options.ErrorMetres);
        return (ReadCredibility(cells) ?? credibility, ReadErrorMetres(cells) ?? errorMetres);
    }

    private (double Credibility, double ErrorMetres)? ReadArgosClass(Row cells)
    {
        string name = cells[columns[ColumnRole.ArgosClass]].ToString();
        (double, double)? quality = ArgosClass.Quality(name);
        if (quality is null && !MissingValue.Matches(name))
        {
            UnknownClasses.Add(Excerpt.Of(name));
        }

        return quality;
    }

    private double? ReadCredibility(Row cells)
    {
        int column = columns[ColumnRole.Credibility];
        if (MissingValue.Matches(cells[column]))
        {
            return null;
        }

        if (!NumberText.TryReadMass(cells[column], out double credibility))
        {
            const string Remedy = $"If this column holds something else, {FileAdvice.TurnOffCredibilityColumn}";
            throw Refusal(cells, column, "a credibility must be a number from 0 to 1", Remedy);
        }

        return credibility;
    }

    private double? ReadErrorMetres(Row cells)
    {
        int column = columns[ColumnRole.Error];
        if (MissingValue.Matches(cells[column]))
        {
            return null;
        }

        if (!NumberText.TryRead(cells[column], out double error) || error is < 0 or >= MaxError)
        {
            const string Remedy = $"If this column holds something else, {FileAdvice.TurnOffErrorColumn}";
            throw Refusal(cells, column, "a position error must be a length of 0 or more", Remedy);
        }

        return error * columns.MetresPerUnit(column);
    }

    /// <summary>
    /// Where commas part the cells, "1,234" may well be over a thousand. Degrees never get so far, but metres do.
    /// </summary>
    private void CheckDecimalCommas(Row cells)
    {
        if (!header.IsCommaSeparated)
        {
            return;
        }

        if (columns.IsPlanar)
        {
            CheckDecimalComma(cells, columns.East);
            CheckDecimalComma(cells, columns.North);
        }

        CheckDecimalComma(cells, columns[ColumnRole.Error]);
    }

    private void CheckDecimalComma(Row cells, int column)
    {
        if (PerhapsThousands().IsMatch(cells[column]))
        {
            const string Remedy = "Save the numbers without thousands separators, and with a decimal point";
            throw Refusal(cells, column, "its comma may mark thousands or decimals", Remedy);
        }
    }

    private InvalidInputException Refusal(Row cells, int column, string cause, string remedy) =>
        new($"{header.Place(cells.Line, column)}: the cell is '{Excerpt.Of(cells[column])}', but {cause}. {remedy}.");

    [GeneratedRegex(@"\A\s*-?[1-9][0-9]{0,2},[0-9]{3}\s*\z")]
    private static partial Regex PerhapsThousands();

    /// <summary>Where a row is, or why that is not known.</summary>
    private readonly record struct Location(
        Position Position,
        (double East, double North) Coordinates,
        string? Problem = null
    )
    {
        public static Location Unusable(string problem) => new(default, default, problem);
    }
}
