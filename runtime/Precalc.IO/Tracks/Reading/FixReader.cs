using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;
using Precalc.IO.Tracks.Reading.Places;
using Precalc.IO.Tracks.Reading.Times;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Makes a fix of each row. Real tracks have gaps, so a row without a position or a time stays, with its problem. A bad
/// credibility or error suggests that the whole column means something else, so that refuses the file. So does a
/// comma that may mark either thousands or decimals.
/// </summary>
internal sealed class FixReader(
    TableHeader header,
    PlaceReader places,
    TimeReader times,
    QualityColumns quality,
    StatusColumns status,
    TrackFileOptions options
)
{
    /// <summary>
    /// In the column's own unit. No real error comes near it, and its square is still far from overflow.
    /// </summary>
    private const double MaxError = 1e12;

    private static readonly (double, double)? OfGps = ArgosClass.Quality("G");
    private static readonly (double, double)? OfClassZ = ArgosClass.Quality("Z");

    /// <summary>Entries of the class column that are no Argos class, and so took the defaults.</summary>
    public HashSet<string> UnknownClasses { get; } = [];

    /// <summary>How many of the fixes read are by Argos.</summary>
    public int ArgosCount { get; private set; }

    public TrackRow Read(Row cells, int index)
    {
        CheckDecimalCommas(cells);
        if (!header.Fits(cells))
        {
            return new TrackRow(index, cells.Line) { Problem = header.DescribeMisfitWithSurplus(cells) };
        }

        Location location = places.Read(cells);
        if (location.Problem is not null)
        {
            return new TrackRow(index, cells.Line) { Problem = location.Problem };
        }

        string? mark = status.ProblemOf(cells);
        if (mark is not null || times.Read(index) is not DateTimeOffset time)
        {
            return new TrackRow(index, cells.Line)
            {
                Coordinates = location.Coordinates,
                Problem = mark ?? times.DescribeBad(index),
            };
        }

        Fix fix = WithQuality(new Fix(time, location.Position, options.Credibility, options.ErrorMetres), cells);
        return new TrackRow(index, cells.Line) { Coordinates = location.Coordinates, Fix = fix };
    }

    /// <summary>The credibility and the error are each from their own column, else from Argos, else from the options.</summary>
    private Fix WithQuality(Fix fix, Row cells)
    {
        (double Credibility, double ErrorMetres)? ofClass = ReadArgosClass(cells);
        double? ownCredibility = ReadCredibility(cells);
        double radius = quality.Radius?.MetresOf(cells) ?? 0;
        bool isArgos = ofClass is null ? radius > 0 : ofClass != OfGps;
        ArgosCount += isArgos ? 1 : 0;

        // Class Z failed the checks of Argos, whatever its radius.
        bool trustsRadius = isArgos && ownCredibility is null && ofClass != OfClassZ;
        return fix with
        {
            Credibility = ownCredibility ?? ofClass?.Credibility ?? fix.Credibility,
            ErrorMetres = ReadErrorMetres(cells) ?? ofClass?.ErrorMetres ?? fix.ErrorMetres,
            ErrorRadiusMetres = trustsRadius ? radius : 0,
        };
    }

    private (double Credibility, double ErrorMetres)? ReadArgosClass(Row cells)
    {
        string name = cells[quality.Class?.Index ?? -1].ToString();
        (double, double)? ofClass = ArgosClass.Quality(name);
        if (ofClass is null && !MissingValue.Matches(name))
        {
            UnknownClasses.Add(Excerpt.Of(name));
        }

        return ofClass;
    }

    private double? ReadCredibility(Row cells)
    {
        int column = quality.Credibility?.Index ?? -1;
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
        int column = quality.Error?.Index ?? -1;
        if (MissingValue.Matches(cells[column]))
        {
            return null;
        }

        if (!NumberText.TryRead(cells[column], out double error) || error is < 0 or >= MaxError)
        {
            const string Remedy = $"If this column holds something else, {FileAdvice.TurnOffErrorColumn}";
            throw Refusal(cells, column, "a position error must be a length of 0 or more", Remedy);
        }

        return error * quality.Error!.Name.LengthUnit.Metres;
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

        if (places.IsPlanar)
        {
            CheckDecimalComma(cells, places.East.Index);
            CheckDecimalComma(cells, places.North.Index);
        }

        CheckDecimalComma(cells, quality.Error?.Index ?? -1);
    }

    private void CheckDecimalComma(Row cells, int column)
    {
        if (NumberText.MayHaveThousands(cells[column]))
        {
            const string Remedy = "Save the numbers without thousands separators, and with a decimal point";
            throw Refusal(cells, column, "its comma may mark thousands or decimals", Remedy);
        }
    }

    private InvalidInputException Refusal(Row cells, int column, string cause, string remedy) =>
        new($"{header.Place(cells.Line, column)}: the cell is '{Excerpt.Of(cells[column])}', but {cause}. {remedy}.");
}
