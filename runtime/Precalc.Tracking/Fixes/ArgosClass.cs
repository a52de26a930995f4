namespace Precalc.Tracking;

/// <summary>What an Argos location class says of a fix.</summary>
public static class ArgosClass
{
    /// <summary>
    /// The credibility and the error of class 3, 2, 1, 0, A, B or Z, or null for any other text. A, B and Z may be
    /// given as −1, −2 and −9, and G is a GPS fix. The errors of 3 to B are the 68th percentiles of Costa et al.
    /// (2010).
    /// </summary>
    public static (double Credibility, double ErrorMetres)? Quality(string name) =>
        name?.Trim().ToUpperInvariant() switch
        {
            "G" => (0.95, 50),
            "3" => (0.95, 490),
            "2" => (0.9, 1010),
            "1" => (0.85, 1200),
            "0" => (0.6, 4180),
            "A" or "-1" => (0.7, 6190),
            "B" or "-2" => (0.5, 10280),
            "Z" or "-9" or "-3" => (0.1, 20000),
            _ => null,
        };
}
