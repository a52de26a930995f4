using Precalc.IO;
using Precalc.Tracking;
using static System.FormattableString;

namespace Precalc.Cli.Options;

/// <summary>The speeds that a file shows, for a user who has to choose the highest speed.</summary>
internal static class StepSpeeds
{
    /// <summary>Empty if no object has two fixes of different times.</summary>
    public static string Describe(TrackFile file)
    {
        double[] speeds =
        [
            .. file
                .Rows.Where(row => row.Fix is not null)
                .GroupBy(row => row.Id, row => row.Fix!.Value)
                .SelectMany(SpeedsOf)
                .Order(),
        ];
        if (speeds.Length == 0)
        {
            return "";
        }

        return $"In this file, half of the steps need at most {AtShare(0.5)}, 90% at most {AtShare(0.9)}, and 99% at most {AtShare(0.99)}. "
            + $"The fastest needs {AtShare(1)}, but the fastest steps often lead to a false fix, or to another object with the same id.";

        string AtShare(double share)
        {
            double speed = speeds[(int)Math.Ceiling(share * speeds.Length) - 1];
            return speed < 1 ? Invariant($"{speed:0.###} m/s") : Invariant($"{speed:0.#} m/s");
        }
    }

    private static IEnumerable<double> SpeedsOf(IEnumerable<Fix> fixes)
    {
        Fix[] inOrder = [.. fixes.OrderBy(fix => fix.Time)];
        return from step in inOrder.Zip(inOrder.Skip(1))
            let seconds = (step.Second.Time - step.First.Time).TotalSeconds
            where seconds > 0
            select step.First.Position.DistanceTo(step.Second.Position) / seconds;
    }
}
