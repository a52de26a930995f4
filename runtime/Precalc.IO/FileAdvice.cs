namespace Precalc.IO;

/// <summary>
/// Every phrase in which a message tells the caller what to set. They name the library's own options. The command line
/// finds them in a message by their exact text, and puts its flags in their place.
/// </summary>
internal static class FileAdvice
{
    public const string GiveDateOrder = "Set TrackFileOptions.DateOrder to DayFirst, MonthFirst or YearFirst.";

    public const string GiveTimeUnit =
        "Set TrackFileOptions.TimeUnit to Days, Hours, Minutes, Seconds, Milliseconds or Clock.";

    public const string CredibilityRange = "TrackFileOptions.Credibility must be from 0 to 1.";

    public const string SeparateObjects = "judge them as that many objects";
    public const string GiveEncoding = "give the Encoding";
    public const string NameDegreeColumns = "name them as Longitude and Latitude in TrackFileOptions.Columns";

    public const string TurnOffIdColumn = "give \"none\" for Id in TrackFileOptions.Columns";

    public const string TurnOffCredibilityColumn = "give \"none\" for Credibility in TrackFileOptions.Columns";

    public const string TurnOffErrorColumn = "give \"none\" for Error in TrackFileOptions.Columns";

    public const string LongerTimeMayNarrow = "a longer SolverOptions.TimeLimit may narrow";

    public static string NameColumn(ColumnRole role) => $"name it as {role} in TrackFileOptions.Columns";
}
