using Precalc.Cli.Terminal;
using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>Says where an answer falls short of what was asked.</summary>
internal static class LimitWarnings
{
    public static void Write(Partition partition, Streams streams)
    {
        foreach (Cluster cluster in partition.Objects)
        {
            Write(cluster.Answer, streams);
        }

        if (!partition.IsProven)
        {
            streams.Warn("The partition into objects is the best that was found, but is not proven to be the best.");
        }
    }

    /// <summary>Also clears the line of progress, since the work is over.</summary>
    public static void Write(Answer answer, Streams streams)
    {
        streams.Progress?.Clear();
        if (!answer.MeetsTolerance)
        {
            streams.Warn(
                "Some bounds are wider than the tolerance. The bounds are still valid. "
                    + "If the time ran out, a longer --time-limit narrows them."
            );
        }

        if (answer.ProvenRanks < answer.Best.Count)
        {
            streams.Warn(
                $"The search was cut short: ranks {answer.ProvenRanks + 1} to {answer.Best.Count} are unproven. "
                    + "--by plausibility is always proven."
            );
        }
    }
}
