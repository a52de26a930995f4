namespace Precalc.IO;

/// <summary>How to read a date such as 03/04/24.</summary>
public enum DateOrder
{
    /// <summary>
    /// The order is inferred from the other dates in the file. If those dates do not settle the order, the file is refused.
    /// </summary>
    Auto,

    /// <summary>Day, month, year.</summary>
    DayFirst,

    /// <summary>Month, day, year.</summary>
    MonthFirst,

    /// <summary>Year, month, day.</summary>
    YearFirst,
}
