using System.CommandLine;
using Precalc.Tracking;

namespace Precalc.Cli.Options;

/// <summary>The options that say which steps of a track are doubted, and how much.</summary>
internal sealed class SpeedModelOptions
{
    private readonly Option<double> _allowance = NumberOption.Create(
        "--error-allowance",
        "A",
        "The share of two fixes' errors that is added to the distance allowed.",
        byDefault: "0.3"
    );
    private readonly Option<double> _steepness = NumberOption.Create(
        "--steepness",
        "S",
        "How fast doubt rises beyond the distance allowed.",
        byDefault: "2"
    );
    private readonly Option<double> _onset = NumberOption.Create(
        "--onset",
        "F",
        "The share of the highest speed at which doubt begins.",
        byDefault: "1"
    );

    public Option<string> MaxSpeed { get; } =
        new("--max-speed")
        {
            Required = true,
            HelpName = "2m/s",
            Description = "The object's highest speed, in m/s, km/h or kn.",
        };

    /// <summary>The options that shape the rise of doubt.</summary>
    public Option[] Shape => [_allowance, _steepness, _onset];

    public SpeedModel Read(ParseResult parsed)
    {
        double maxSpeed = Units.MetresPerSecond(MaxSpeed.Name, parsed.GetRequiredValue(MaxSpeed));
        return new SpeedModel(
            maxSpeed,
            parsed.GetValue(_allowance),
            parsed.GetValue(_steepness),
            parsed.GetValue(_onset)
        );
    }
}
