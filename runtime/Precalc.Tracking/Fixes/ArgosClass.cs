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
        Symbol(name) switch
        {
            'G' => (0.95, 50),
            '3' => (0.95, 490),
            '2' => (0.9, 1010),
            '1' => (0.85, 1200),
            '0' => (0.6, 4180),
            'A' => (0.7, 6190),
            'B' => (0.5, 10280),
            'Z' => (0.1, 20000),
            _ => null,
        };

    /// <summary>The usual digit or capital letter of a class, such as B for "b" or "-2". Null for any other text.</summary>
    public static char? Symbol(string name) =>
        name?.Trim().ToUpperInvariant() switch
        {
            [('G' or '3' or '2' or '1' or '0' or 'A' or 'B' or 'Z') and var symbol] => symbol,
            "-1" => 'A',
            "-2" => 'B',
            "-9" or "-3" => 'Z',
            _ => null,
        };
}
