using Precalc.IO;
using Precalc.IO.Text;
using Precalc.Tests.IO.Tracks;
using Precalc.Tests.Support;

namespace Precalc.Tests.IO.Text;

public class UnitTests
{
    [Theory]
    [InlineData("m", 1)]
    [InlineData("km", 1000)]
    [InlineData("ft", 0.3048)]
    [InlineData("yards", 0.9144)]
    [InlineData("mi", 1609.344)]
    [InlineData("nmi", 1852)]
    public void A_length_is_the_same_in_a_header_a_cell_and_an_option(string unit, double metres)
    {
        string[] files = [$"time,x,y,error ({unit})\n2024-01-01,0,0,3\n", $"time,x,y,error\n2024-01-01,0,0,3 {unit}\n"];
        string track = TrackRuns.Hourly("0 0.07 0.14");
        string inMetres = FormattableString.Invariant($"--error {3 * metres}m");

        Assert.All(files, csv => Near.Equal(3 * metres, FirstError(csv)));
        Assert.Equal(TrackRuns.Run(track, inMetres), TrackRuns.Run(track, $"--error 3{unit}"));
    }

    [Theory]
    [InlineData("36km/h", 10)]
    [InlineData("10 mph", 4.4704)]
    [InlineData("3.6kn", 1.852)]
    [InlineData("10ft/s", 3.048)]
    [InlineData("0,6 km/min", 10)]
    public void A_speed_is_any_length_over_any_time(string text, double metresPerSecond) =>
        Near.Equal(metresPerSecond, Units.OfSpeed.Read(text, byDefault: null).Value);

    [Theory]
    [InlineData("10")]
    [InlineData("10 m")]
    [InlineData("fast")]
    [InlineData("1e999 m/s")]
    public void Anything_else_is_no_speed(string text) => Assert.Null(Units.OfSpeed.Read(text, byDefault: null));

    private static double FirstError(string csv)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["track.csv"], csv);
        return TrackFile.Read(folder["track.csv"]).Rows[0].Fix.Value.ErrorMetres;
    }
}
