namespace Precalc.Tracking;

/// <summary>One report of where the object was.</summary>
/// <param name="Time">When.</param>
/// <param name="Position">Where.</param>
/// <param name="Credibility">The mass, from 0 to 1, for the report being true.</param>
/// <param name="ErrorMetres">The usual error of the position, if the report is true.</param>
public readonly record struct Fix(DateTimeOffset Time, Position Position, double Credibility, double ErrorMetres)
{
    /// <summary>
    /// The error radius that Argos gives, or 0 if there is none. <see cref="ArgosModel"/> takes the credibility from this
    /// radius.
    /// </summary>
    public double ErrorRadiusMetres { get; init; }
}
