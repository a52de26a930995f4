using System.CommandLine;
using Precalc.Cli.Terminal;
using Precalc.Solver;

namespace Precalc.Cli.Options;

/// <summary>The options that say how hard the solver works.</summary>
internal sealed class EffortOptions(
    string defaultTolerance = "1e-9",
    string toleranceHelp =
        "How far apart the bounds on a result may be, relative to its value. 0 asks for exact results."
)
{
    /// <summary>Decades. Far more would overflow a <see cref="TimeSpan"/>.</summary>
    private const double MaxSeconds = 1e9;

    private readonly Option<double> _tolerance = NumberOption.Create(
        "--tolerance",
        "T",
        toleranceHelp,
        defaultTolerance
    );
    private readonly Option<double> _timeLimit = NumberOption.Create(
        "--time-limit",
        "SECONDS",
        "Stop narrowing the bounds after this time. The bounds are then wider, but still valid.",
        byDefault: "60"
    );
    private readonly Option<int> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use. Results do not depend on the number of threads.",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };

    public Option[] All => [_tolerance, _timeLimit, _threads];

    public bool IsToleranceGiven(ParseResult parsed) => parsed.IsGiven(_tolerance);

    public SolverOptions Read(ParseResult parsed, Streams streams)
    {
        // A negative limit stays negative, for the solver's options to refuse.
        double seconds = Math.Clamp(parsed.GetValue(_timeLimit), -MaxSeconds, MaxSeconds);
        return new SolverOptions
        {
            Tolerance = parsed.GetValue(_tolerance),
            TimeLimit = TimeSpan.FromSeconds(seconds),
            Threads = parsed.GetValue(_threads),
            Progress = streams.Progress,
        };
    }
}
