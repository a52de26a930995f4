using Precalc.IO.Columns;
using Precalc.IO.Text;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Reading;

/// <summary>Reads how good each fix is. Its credibility and its error are from their own columns, else from Argos, else from the options.</summary>
/// <remarks>A bad credibility or error suggests that the whole column means something else, so it refuses the file.</remarks>
internal sealed class QualityReader
{
    /// <summary>In metres. No real error comes near it, and its square is still far from overflow.</summary>
    private const double MaxError = 1e12;

    private readonly TrackFileOptions _options;
    private readonly TableColumn? _class;

    /// <summary>The error radius of Argos, or the two half axes of its error ellipse, or nothing.</summary>
    private readonly TableColumn[] _radius;

    public QualityReader(ColumnFinder finder, TrackFileOptions options)
    {
        _options = options;
        _class = finder.Take(Roles.ArgosClass);
        _radius = finder.Take(Roles.ErrorRadius) is TableColumn radius ? [radius] : HalfAxes(finder);
        Credibility = finder.Take(Roles.Credibility);
        Error = finder.Take(Roles.Error);
        WarnOfDoubtfulChoices(finder);
    }

    public TableColumn? Credibility { get; }

    public TableColumn? Error { get; }

    /// <summary>Entries of the class column that are no Argos class, and so took the defaults.</summary>
    public HashSet<string> UnknownClasses { get; } = [];

    /// <summary>How many of the fixes read are by Argos.</summary>
    public int ArgosCount { get; private set; }

    public Fix FixAt(DateTimeOffset time, Position position, int row)
    {
        string name = _class?[row].ToString() ?? "";
        char? symbol = ArgosClass.Symbol(name);
        if (symbol is null && !MissingValue.Matches(name))
        {
            UnknownClasses.Add(Excerpt.Of(name));
        }

        double radius = RadiusAt(row);
        bool isArgos = symbol is null ? radius > 0 : symbol != 'G';
        ArgosCount += isArgos ? 1 : 0;

        // Class Z failed the checks of Argos, whatever its radius.
        double? ownCredibility = CredibilityAt(row);
        bool trustsRadius = isArgos && ownCredibility is null && symbol != 'Z';
        (double credibility, double error) = ArgosClass.Quality(name) ?? (_options.Credibility, _options.ErrorMetres);
        return new Fix(time, position, ownCredibility ?? credibility, ErrorAt(row) ?? error)
        {
            ErrorRadiusMetres = trustsRadius ? radius : 0,
        };
    }

    private static TableColumn[] HalfAxes(ColumnFinder finder) =>
        !finder.IsSettled(Roles.ErrorRadius)
        && finder.Find(Roles.MajorAxis) is TableColumn major
        && finder.Find(Roles.MinorAxis) is TableColumn minor
            ? [finder.Give(major, Roles.MajorAxis), finder.Give(minor, Roles.MinorAxis)]
            : [];

    private static void Refuse(TableColumn column, int row, Role role, string rule) =>
        column.Table.Findings.Refuse(
            column.BadCell(row, rule, role.Option!.TurnOffIf("this column holds something else"))
        );

    private void WarnOfDoubtfulChoices(ColumnFinder finder)
    {
        TableColumn? passedOver = finder.Find(Roles.ArgosClass, column =>
            Roles.ArgosClass.RankOf(column.Name) < Role.Loose && ArgosSigns.HasAnyClass(column)
        );
        if (_class is null && passedOver is not null)
        {
            finder.Findings.Warn(
                $"{passedOver} is not taken as the Argos class, since nothing else points to Argos.",
                Roles.ArgosClass.Option!.NameIf("it is")
            );
        }

        bool isMostlyZero = Error is not null && 2 * Error.Numbers.Count(error => error == 0) > Error.Numbers.Length;
        if (isMostlyZero && Error!.Numbers.Max() > 0 && !finder.IsSettled(Roles.Error))
        {
            finder.Findings.Warn(
                $"{Error} is taken as a length, though it is mostly 0.",
                Roles.Error.Option!.TurnOffIf("it holds a code")
            );
        }
    }

    /// <summary>The radius of a circle as large as the ellipse. It is 0 where a cell is no length above 0, as for a GPS fix.</summary>
    private double RadiusAt(int row)
    {
        double radius = _radius.Length == 0 ? 0 : Math.Sqrt(LengthIn(_radius[0]) * LengthIn(_radius[^1]));
        return double.IsFinite(radius) ? radius : 0;

        double LengthIn(TableColumn column) => Math.Max(0, Units.OfLength.Read(column[row], column.LengthUnit) ?? 0);
    }

    private double? CredibilityAt(int row)
    {
        if (Credibility is null || Credibility.IsMissing(row))
        {
            return null;
        }

        if (NumberText.TryReadMass(Credibility[row], out double credibility))
        {
            return credibility;
        }

        Refuse(Credibility, row, Roles.Credibility, "a credibility must be a number from 0 to 1");
        return null;
    }

    private double? ErrorAt(int row)
    {
        if (Error is null || Error.IsMissing(row))
        {
            return null;
        }

        if (Error.MetresAt(row) is double error and >= 0 and < MaxError)
        {
            return error;
        }

        Refuse(Error, row, Roles.Error, "a position error must be a length of 0 or more");
        return null;
    }
}
