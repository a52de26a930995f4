namespace Precalc.IO.Columns;

/// <summary>The roles of the columns that go with a latitude or a longitude: its minutes, its seconds and its hemisphere.</summary>
/// <remarks>Such a column names its angle, as in lat_min. Or it has a name that both angles could use, and stands beside its angle.</remarks>
/// <param name="angle">The role of the degrees.</param>
/// <param name="names">The words by which a part names the angle.</param>
/// <param name="positive">The letter and the word of the positive hemisphere.</param>
/// <param name="negative">The letter and the word of the negative hemisphere.</param>
internal sealed class AngleParts(Role angle, string names, string[] positive, string[] negative)
{
    private readonly string[] _names = Role.Split(names);

    public string[] Positive => positive;

    public string[] Negative => negative;

    public Role Minutes => Fraction(place: 1, "minutes minute mins min m");

    public Role Seconds => Fraction(place: 2, "seconds second secs sec s");

    /// <summary>O is Ost in German, but ouest in French.</summary>
    public Role Hemisphere =>
        new($"hemisphere of the {angle.Title}")
        {
            IsCloseName = _ => true,
            Holds = column => MayNameHemisphere(column) && column.HasOnly([.. positive, .. negative, "o"]),
            IsMinor = true,
        };

    private bool IsAngle(TableColumn? column) => column is not null && column.Table.Has(column, angle);

    private bool MayNameHemisphere(TableColumn column)
    {
        ColumnName name = column.Name;
        bool isNeighbour = IsAngle(column.Beside(-1)) || IsAngle(column.Beside(1));
        return name.Has([.. _names, .. positive, .. negative, "hemisphere", "hem"])
            || _names.Contains(name.Key)
            || (isNeighbour && name.Core is "" or "dir" or "direction" or "ref" or "indicator");
    }

    private Role Fraction(int place, string spellings)
    {
        string[] words = Role.Split(spellings);
        string[] withAngle = [.. from name in _names from word in words select name + word];
        return new Role($"{words[0]} of the {angle.Title}", string.Join(' ', withAngle))
        {
            IsCloseName = name => name.Has(words.AsSpan(..^1)),
            Holds = column => withAngle.Contains(column.Name.Key) || IsAngle(column.Beside(-place)),
            IsMinor = true,
        };
    }
}
