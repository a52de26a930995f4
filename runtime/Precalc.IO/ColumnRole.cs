namespace Precalc.IO;

/// <summary>What a column of a track file holds.</summary>
public enum ColumnRole
{
    /// <summary>The animal or ship.</summary>
    Id,

    /// <summary>The date and time, or the time of day if there is a <see cref="Date"/>.</summary>
    Time,

    /// <summary>The date, if the time has none.</summary>
    Date,

    /// <summary>Degrees north.</summary>
    Latitude,

    /// <summary>Degrees east.</summary>
    Longitude,

    /// <summary>The x of a position on a plane, in metres unless the header or the cell has a unit.</summary>
    X,

    /// <summary>The y of a position on a plane, in metres unless the header or the cell has a unit.</summary>
    Y,

    /// <summary>The Argos location class.</summary>
    ArgosClass,

    /// <summary>The credibility, from 0 to 1.</summary>
    Credibility,

    /// <summary>The position error, in metres unless the header or the cell has a unit.</summary>
    Error,

    /// <summary>What marks a row as no fix, or as an outlier.</summary>
    Status,

    /// <summary>The error radius of Argos, in metres unless the header or the cell has a unit.</summary>
    ErrorRadius,
}
