namespace Precalc.IO;

/// <summary>How to read a date such as 03/04/24.</summary>
public enum DateOrder
{
    /// <summary>As the other dates in the file show. If they do not settle it, the file is refused.</summary>
    Auto,

    /// <summary>Day, month, year.</summary>
    DayFirst,

    /// <summary>Month, day, year.</summary>
    MonthFirst,

    /// <summary>Year, month, day.</summary>
    YearFirst,
}
