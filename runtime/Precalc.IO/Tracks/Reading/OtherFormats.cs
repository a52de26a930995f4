using System.Text.RegularExpressions;
using Precalc.IO.Files;

namespace Precalc.IO.Tracks.Reading;

/// <summary>Names the formats of tracks that are not read, so that the user knows what to convert.</summary>
internal static partial class OtherFormats
{
    public static void Refuse(InputFile file)
    {
        bool isFit = file.Start is [_, _, _, _, _, _, _, _, (byte)'.', (byte)'F', (byte)'I', (byte)'T', ..];
        Group? sign = Signs().Match(file.StartText).Groups.Values.Skip(1).FirstOrDefault(group => group.Success);
        if ((isFit ? "FIT" : sign?.Name) is not string format)
        {
            return;
        }

        string cause = $"this is {format}, but tracks are read from CSV, xlsx or GPX.";
        throw file.Error(format == "JSON" ? new(cause) : new InputProblem(cause, $"GPSBabel converts it to GPX."));
    }

    /// <summary>Each group has the name of its format. A log of NMEA may start within a sentence.</summary>
    [GeneratedRegex(
        """
            \A \s* (
                  (<[?!][^>]*>\s*)* < (\w+:)? ( (?<TCX>TrainingCenterDatabase) | (?<KML>kml) ) \b
                | (?<GeoJSON>\{ (?s:.*) "(Feature|FeatureCollection|LineString)")
                | (?<JSON>\{)
                | ([^\n]*\n)? (?<NMEA>[$!][A-Z]{5},[^\n]*\*[0-9A-F]{2}\r?\n)
            )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Signs();
}
