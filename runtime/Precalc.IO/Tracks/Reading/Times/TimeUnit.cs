namespace Precalc.IO;

/// <summary>The unit of times that are plain numbers.</summary>
public enum TimeUnit
{
    /// <summary>
    /// The unit is inferred from the column's name or the size of the numbers. If neither shows the unit, the file is
    /// refused.
    /// </summary>
    Auto,

    /// <summary>Days as a spreadsheet counts them, from 30 December 1899.</summary>
    Days,

    /// <summary>Seconds from the start of 1970.</summary>
    Seconds,

    /// <summary>Milliseconds from the start of 1970.</summary>
    Milliseconds,

    /// <summary>Minutes from the start of 1970, or from midnight if another column has the date.</summary>
    Minutes,

    /// <summary>Hours from the start of 1970, or from midnight if another column has the date.</summary>
    Hours,

    /// <summary>The digits of a clock, as hhmm or hhmmss.</summary>
    Clock,
}
