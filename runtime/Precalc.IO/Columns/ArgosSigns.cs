using Precalc.Tracking;

namespace Precalc.IO.Columns;

/// <summary>Tells Argos classes from their like. A ship has a class A or B too, and a GPS fix has a quality of 1 or 2.</summary>
internal static class ArgosSigns
{
    public static bool HasAnyClass(TableColumn column) =>
        column.Sample.Any(cell => ArgosClass.Symbol(cell) is not null);

    /// <summary>Whether a column has classes, and its name, its contents or another column points to Argos.</summary>
    public static bool HasArgosClasses(TableColumn column)
    {
        ColumnName name = column.Name;
        if (name.Has("lc", "argos") || name.Key is "argoslc" or "locationclass" or "locquality")
        {
            return HasAnyClass(column);
        }

        if (name.Has("gps", "gnss", "ais") || column.Table.All.Any(other => other.Name.Has("mmsi")))
        {
            return false;
        }

        // Only Argos mixes digits with these letters.
        bool isMixed =
            column.Numbers.Length > 0 && column.Sample.Any(cell => cell.ToUpperInvariant() is "A" or "B" or "Z");
        if (!isMixed && !column.Table.All.Any(IsSignOfArgos))
        {
            return false;
        }

        // A column about the fix is more often a status. That has words, or up to three digits such as 0, 2 and 3.
        bool isUnlikeStatus =
            column.Sample.All(cell => ArgosClass.Symbol(cell) is not null) && (isMixed || column.DistinctCount > 3);
        return name.Has("fix", "status") ? isUnlikeStatus : HasAnyClass(column);
    }

    private static bool IsSignOfArgos(TableColumn column) =>
        column.Name.Has("argos", "ptt", "gdop", "nopc")
        || column.Name.Key is "errorradius" or "platformidno"
        || column.Name.Key.Contains("semimajor", StringComparison.Ordinal)
        || column.Sample.Contains("argos", StringComparer.OrdinalIgnoreCase);
}
