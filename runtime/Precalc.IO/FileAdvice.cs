namespace Precalc.IO;

/// <summary>
/// Every phrase in which a message tells the caller what to set. They name the library's own options. The command line
/// finds them in a message by their exact text, and puts its flags in their place.
/// </summary>
internal static class FileAdvice
{
    public const string GiveDateOrder = "Set TrackFileOptions.DateOrder to DayFirst, MonthFirst or YearFirst.";

    public const string GiveTimeUnit = "Set TrackFileOptions.TimeUnit to Days, Seconds or Milliseconds.";

    public const string CredibilityRange = "TrackFileOptions.Credibility must be from 0 to 1.";

    public const string NameOtherColumns = "Name others as Time, Latitude and Longitude in TrackFileOptions.Columns";

    public const string NameTimeColumn = "name it as Time in TrackFileOptions.Columns";

    public const string NameDegreeColumns = "name them as Longitude and Latitude in TrackFileOptions.Columns";

    public const string TurnOffIdColumn = "give \"none\" for Id in TrackFileOptions.Columns";

    public const string TurnOffCredibilityColumn = "give \"none\" for Credibility in TrackFileOptions.Columns";

    public const string TurnOffErrorColumn = "give \"none\" for Error in TrackFileOptions.Columns";

    public const string LongerTimeMayNarrow = "a longer SolverOptions.TimeLimit may narrow";
}
