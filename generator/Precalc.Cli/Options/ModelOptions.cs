using System.CommandLine;
using Precalc.IO;
using Precalc.IO.Text;
using Precalc.Tracking;

namespace Precalc.Cli.Options;

/// <summary>What <c>track --model</c> takes. The first is the default.</summary>
internal enum ModelName
{
    Auto,
    Speed,
    Argos,
    Pace,
}

/// <summary>The options that say which steps of a track are doubted, and how much.</summary>
/// <param name="error">The option for the position error, which is one of the speed model's.</param>
internal sealed class ModelOptions(Option error)
{
    private readonly Option<ModelName> _name = EnumOption.Create<ModelName>(
        "--model",
        "The model that gives each step its doubt. The pace model learns the usual speed and error from the track. Default: argos for Argos fixes, otherwise speed. Giving --error, --error-allowance, --steepness or --onset also selects speed."
    );
    private readonly Option<double> _allowance = NumberOption.Create(
        "--error-allowance",
        "A",
        "The share of two fixes' position errors that is added to the distance allowed between the fixes.",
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

    public Option<double?> MaxSpeed { get; } =
        QuantityOption.Create(
            "--max-speed",
            "2m/s",
            Units.OfSpeed,
            "The object's highest speed, in m/s, km/h, mph or kn. Required. If you leave it out, the error message shows the speeds in the file."
        );

    /// <summary>The options that shape the rise of doubt.</summary>
    public Option[] Shape => [_name, _allowance, _steepness, _onset];

    public string AskForSpeed => $"{MaxSpeed.Name} is required. Give the highest speed that the object can hold.";

    /// <summary>Checks the options before the file is read. The result makes the choice, and says why.</summary>
    public Func<TrackFile, (DoubtModel Model, string Reason)> Read(ParseResult parsed)
    {
        if (parsed.GetValue(MaxSpeed) is not double maxSpeed)
        {
            return file => throw new InvalidInputException($"{AskForSpeed} {StepSpeeds.Describe(file)}".TrimEnd());
        }

        var speed = new SpeedModel(
            maxSpeed,
            parsed.GetValue(_allowance),
            parsed.GetValue(_steepness),
            parsed.GetValue(_onset)
        );
        var argos = new ArgosModel(maxSpeed);
        Option? ofSpeed = Array.Find([_allowance, _steepness, _onset, error], parsed.IsGiven);
        ModelName name = parsed.GetValue(_name);
        if (name is ModelName.Argos or ModelName.Pace && ofSpeed is not null)
        {
            throw new InvalidInputException(
                $"{ofSpeed.Name} belongs to the speed model, so it cannot go with --model {name.ToString().ToLowerInvariant()}."
            );
        }

        return file =>
            name switch
            {
                ModelName.Speed => (speed, "speed, as asked"),
                ModelName.Argos => (argos, "argos, as asked"),
                ModelName.Pace => (new PaceModel(maxSpeed), "pace, as asked"),
                _ when ofSpeed is not null => (speed, $"speed, since {ofSpeed.Name} is given"),
                _ when file.IsArgos => (argos, "argos, since most fixes are by Argos (see --model)"),
                _ => (speed, "speed, which suits GPS, AIS and fixes with errors of their own (see --model)"),
            };
    }
}
