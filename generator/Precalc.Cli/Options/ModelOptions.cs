using System.CommandLine;
using Precalc.IO;
using Precalc.Tracking;

namespace Precalc.Cli.Options;

/// <summary>What <c>track --model</c> takes. The first is the default.</summary>
internal enum ModelName
{
    Auto,
    Speed,
    Argos,
}

/// <summary>The options that say which steps of a track are doubted, and how much.</summary>
/// <param name="error">The option for the position error, which is one of the speed model's.</param>
internal sealed class ModelOptions(Option error)
{
    private readonly Option<ModelName> _name = EnumOption.Create<ModelName>(
        "--model",
        "Default: argos for Argos fixes, and speed for others or if --error or one of the next three is given."
    );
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
    public Option[] Shape => [_name, _allowance, _steepness, _onset];

    /// <summary>Checks the options before the file is read. The result makes the choice, and says why.</summary>
    public Func<TrackFile, (DoubtModel Model, string Reason)> Read(ParseResult parsed)
    {
        double maxSpeed = Units.MetresPerSecond(MaxSpeed.Name, parsed.GetRequiredValue(MaxSpeed));
        var speed = new SpeedModel(
            maxSpeed,
            parsed.GetValue(_allowance),
            parsed.GetValue(_steepness),
            parsed.GetValue(_onset)
        );
        var argos = new ArgosModel(maxSpeed);
        Option? ofSpeed = Array.Find([_allowance, _steepness, _onset, error], parsed.IsGiven);
        ModelName name = parsed.GetValue(_name);
        if (name == ModelName.Argos && ofSpeed is not null)
        {
            throw new InvalidInputException(
                $"{ofSpeed.Name} belongs to the speed model, so it cannot go with --model argos."
            );
        }

        return file =>
            name switch
            {
                ModelName.Speed => (speed, "speed, as asked"),
                ModelName.Argos => (argos, "argos, as asked"),
                _ when ofSpeed is not null => (speed, $"speed, since {ofSpeed.Name} is given"),
                _ when file.IsArgos => (argos, "argos, since most fixes are by Argos (see --model)"),
                _ => (speed, "speed, which suits GPS, AIS and fixes with errors of their own (see --model)"),
            };
    }
}
