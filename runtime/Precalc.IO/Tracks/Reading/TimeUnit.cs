namespace Precalc.IO;

/// <summary>The unit of times that are plain numbers.</summary>
public enum TimeUnit
{
    /// <summary>As their size shows. If it does not settle it, the file is refused.</summary>
    Auto,

    /// <summary>Days as a spreadsheet counts them, from 30 December 1899.</summary>
    Days,

    /// <summary>Seconds from the start of 1970.</summary>
    Seconds,

    /// <summary>Milliseconds from the start of 1970.</summary>
    Milliseconds,
}
