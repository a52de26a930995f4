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

    /// <summary>Planar x: in metres, or in kilometres if the column's name ends in km.</summary>
    X,

    /// <summary>Planar y, in the same way.</summary>
    Y,

    /// <summary>The Argos location class.</summary>
    ArgosClass,

    /// <summary>The credibility, from 0 to 1.</summary>
    Credibility,

    /// <summary>The position error: in metres, or in kilometres if the column's name ends in km.</summary>
    Error,

    /// <summary>What marks a row as no fix, or as an outlier.</summary>
    Status,

    /// <summary>The error radius of Argos, in the same units as <see cref="Error"/>.</summary>
    ErrorRadius,
}
