using Precalc.Tracking;

namespace Precalc.IO.Tracks.Reading.Columns;

/// <summary>The columns that say how good a fix is. Each may be missing.</summary>
internal sealed record QualityColumns(
    TableColumn? Class,
    RadiusColumns? Radius,
    TableColumn? Credibility,
    TableColumn? Error
)
{
    public static QualityColumns Find(ColumnFinder finder, Action<string> warn)
    {
        TableColumn? argosClass = FindClass(finder, warn);
        return new(
            argosClass,
            RadiusColumns.Find(finder, hasClass: argosClass is not null),
            finder.Find(ColumnRole.Credibility, column => column.Sample.Length > 0),
            FindError(finder, warn)
        );
    }

    private static TableColumn? FindError(ColumnFinder finder, Action<string> warn)
    {
        TableColumn? found = finder.Find(ColumnRole.Error, column => column.Sample.Length > 0 && !IsAisFlag(column));
        bool looksLikeCode =
            found is not null
            && 2 * found.Numbers.Count(error => error == 0) > found.Numbers.Length
            && found.Numbers.Max() > 0;
        if (looksLikeCode && !finder.IsSettled(ColumnRole.Error))
        {
            warn(
                $"{found} is taken as a length, though it is mostly 0. If it holds a code, {FileAdvice.TurnOffErrorColumn}."
            );
        }

        return found;
    }

    /// <summary>The accuracy of AIS only says whether the error is below 10 m.</summary>
    private static bool IsAisFlag(TableColumn column) =>
        column.Name.Key == "accuracy" && column.HasOnly("0", "1", "true", "false", "t", "f");

    /// <summary>A ship has a class A or B too, and a GPS fix a quality of 1 or 2. So such a name is not enough.</summary>
    private static TableColumn? FindClass(ColumnFinder finder, Action<string> warn)
    {
        TableColumn? found = finder.Find(ColumnRole.ArgosClass, column =>
            HasClasses(column) && IsOfArgos(column, finder)
        );
        TableColumn? passedOver = finder
            .Candidates(ColumnRole.ArgosClass)
            .Select(candidate => candidate.Column)
            .FirstOrDefault(HasClasses);
        if (found is null && passedOver is not null && !finder.IsSettled(ColumnRole.ArgosClass))
        {
            warn(
                $"{passedOver} is not taken as the Argos class, since nothing else points to Argos. "
                    + $"If it is, {FileAdvice.NameColumn(ColumnRole.ArgosClass)}."
            );
        }

        return found;
    }

    private static bool HasClasses(TableColumn column) =>
        column.Sample.Any(cell => ArgosClass.Quality(cell) is not null);

    private static bool IsOfArgos(TableColumn column, ColumnFinder finder)
    {
        bool saysSo =
            column.Name.Has("lc", "argos")
            || column.Name.Key is "argoslc" or "locationclass" or "locclass" or "locquality";
        if (saysSo || column.Name.Has("gps", "gnss", "fix", "ais") || finder.All.Any(other => other.Name.Has("mmsi")))
        {
            return saysSo;
        }

        bool mixesDigitsAndLetters =
            column.Numbers.Length > 0 && column.Sample.Any(cell => cell.ToUpperInvariant() is "A" or "B" or "Z");
        return mixesDigitsAndLetters || finder.All.Any(IsSignOfArgos);
    }

    private static bool IsSignOfArgos(TableColumn column) =>
        column.Name.Has("argos", "ptt", "gdop", "nopc")
        || column.Name.Key is "errorradius" or "platformidno"
        || column.Name.Key.Contains("semimajor", StringComparison.Ordinal)
        || column.Sample.Contains("argos", StringComparer.OrdinalIgnoreCase);
}
