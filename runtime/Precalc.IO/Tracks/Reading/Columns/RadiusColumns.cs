using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Columns;

/// <summary>The error radius of Argos: a column of its own, or the two half axes of the error ellipse.</summary>
internal sealed record RadiusColumns(params TableColumn[] Columns)
{
    /// <summary>Null if there is none. Without a class beside it, a radius must say that it is of Argos.</summary>
    public static RadiusColumns? Find(ColumnFinder finder, bool hasClass)
    {
        if (finder.Find(ColumnRole.ErrorRadius, IsOfArgos) is TableColumn radius)
        {
            return new RadiusColumns(radius);
        }

        TableColumn? major = HalfAxis("smaj", "semimajor");
        TableColumn? minor = HalfAxis("smin", "semiminor");
        return major is null || minor is null || finder.IsSettled(ColumnRole.ErrorRadius)
            ? null
            : new RadiusColumns(major, minor);

        bool IsOfArgos(TableColumn column) => column.IsNumbers && (hasClass || column.Name.Has("argos"));

        TableColumn? HalfAxis(string shortName, string word) =>
            Array.Find(finder.All, column =>
                (column.Name.Core == shortName || column.Name.Key.Contains(word, StringComparison.Ordinal))
                && IsOfArgos(column)
            );
    }

    /// <summary>That of a circle as large as the ellipse. It is 0 where a cell is no length above 0, as for a GPS fix.</summary>
    public double MetresOf(Row row)
    {
        double radius = Math.Sqrt(LengthIn(row, Columns[0]) * LengthIn(row, Columns[^1]));
        return double.IsFinite(radius) ? radius : 0;
    }

    public override string ToString() =>
        $"{string.Join(" + ", Columns.AsEnumerable())} in {Columns[0].Name.LengthUnit.Name}";

    private static double LengthIn(Row row, TableColumn column) =>
        NumberText.TryRead(row[column.Index], out double length) && length > 0
            ? length * column.Name.LengthUnit.Metres
            : 0;
}
