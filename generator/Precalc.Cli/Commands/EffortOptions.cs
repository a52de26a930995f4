using System.CommandLine;
using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>The options that say how hard the solver works.</summary>
internal sealed class EffortOptions(string defaultTolerance = "1e-9", string toleranceKind = "relative")
{
    private readonly Option<double> _tolerance = Choice.Number(
        "--tolerance",
        "T",
        $"The {toleranceKind} width allowed to bounds; 0 drops nothing.",
        defaultTolerance
    );
    private readonly Option<double> _timeLimit = Choice.Number(
        "--time-limit",
        "SECONDS",
        "When to stop narrowing the bounds.",
        "60"
    );
    private readonly Option<int> _threads = Choice.Threads();

    public Option[] All => [_tolerance, _timeLimit, _threads];

    public static void WarnOfLimits(Answer answer, Streams streams)
    {
        streams.Progress?.Clear();
        if (!answer.MeetsTolerance)
        {
            streams.Warn(
                "Some bounds are wider than the tolerance. They hold all the same. If the time ran out, a longer --time-limit narrows them."
            );
        }

        if (answer.ProvenRanks < answer.Best.Count)
        {
            streams.Warn(
                $"The search was cut short: ranks {answer.ProvenRanks + 1} to {answer.Best.Count} are unproven. --by plausibility is always proven."
            );
        }
    }

    public SolverOptions Read(ParseResult parsed, Streams streams) =>
        new()
        {
            Tolerance = parsed.GetValue(_tolerance),
            TimeLimit = TimeSpan.FromSeconds(Math.Clamp(parsed.GetValue(_timeLimit), -1e9, 1e9)),
            Threads = parsed.GetValue(_threads),
            Progress = streams.Progress,
        };
}
