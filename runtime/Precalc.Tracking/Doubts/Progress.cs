namespace Precalc.Tracking.Doubts;

/// <summary>How far an object has come by any time, as far as a track with false fixes can tell.</summary>
/// <remarks>
/// A running median of five fixes takes out spikes, also two in a row. The speed made good on a step is that of the
/// straight line between the medians some fixes before it and as many after, so that jitter adds nothing. A line of the step
/// alone also shows a sudden move to a new place, which the medians keep.
/// </remarks>
internal sealed class Progress
{
    private const int MedianReach = 2;

    private readonly long[] _ticks;
    private readonly double[] _metres;

    private Progress(long[] ticks, double[] metres)
    {
        _ticks = ticks;
        _metres = metres;
    }

    /// <param name="inTimeOrder">The fixes.</param>
    /// <param name="maxSpeed">No step makes good more than this.</param>
    /// <param name="lineReaches">For each line, how many fixes it reaches past each end of a step. The fastest line counts.</param>
    public static Progress Of(Fix[] inTimeOrder, double maxSpeed, int[] lineReaches)
    {
        Position[] medians = [.. inTimeOrder.Select((_, index) => MedianAround(inTimeOrder, index))];
        double[] metres = new double[inTimeOrder.Length];
        for (int end = 1; end < metres.Length; end++)
        {
            double speed = lineReaches.Max(reach => SpeedOnLine(end, reach));
            metres[end] = metres[end - 1] + (Math.Min(maxSpeed, speed) * SecondsBetween(end - 1, end));
        }

        return new Progress(Array.ConvertAll(inTimeOrder, fix => fix.Time.UtcTicks), metres);

        double SpeedOnLine(int end, int reach)
        {
            int first = Math.Max(0, end - 1 - reach);
            int last = Math.Min(metres.Length - 1, end + reach);
            return medians[first].DistanceTo(medians[last]) / Math.Max(1, SecondsBetween(first, last));
        }

        double SecondsBetween(int first, int last) => (inTimeOrder[last].Time - inTimeOrder[first].Time).TotalSeconds;
    }

    /// <summary>The median distance of a fix from the straight line between its neighbours, in metres.</summary>
    public static double ScatterOf(Fix[] inTimeOrder)
    {
        Position[] at = Array.ConvertAll(inTimeOrder, fix => fix.Position);
        double[] distances = new double[Math.Max(0, at.Length - 2)];
        for (int fix = 1; fix + 1 < at.Length; fix++)
        {
            distances[fix - 1] = at[fix].DistanceTo(at[fix].NearestOnStep(at[fix - 1], at[fix + 1]));
        }

        return distances.Order().ElementAtOrDefault((distances.Length - 1) / 2);
    }

    /// <summary>The fixes from one time to another, both included, and the distance made good.</summary>
    public (int Fixes, double Metres) Between(DateTimeOffset start, DateTimeOffset end)
    {
        int first = CountBefore(start.UtcTicks);
        int pastLast = CountBefore(end.UtcTicks + 1);
        return (pastLast - first, MetresBy(end.UtcTicks, pastLast) - MetresBy(start.UtcTicks, first));
    }

    private int CountBefore(long ticks)
    {
        int low = 0;
        int high = _ticks.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (_ticks[middle] < ticks)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>For a time on the step into a given fix.</summary>
    private double MetresBy(long ticks, int next)
    {
        if (next == 0 || next == _ticks.Length)
        {
            return next == 0 ? 0 : _metres[^1];
        }

        double share = (double)(ticks - _ticks[next - 1]) / (_ticks[next] - _ticks[next - 1]);
        return double.Lerp(_metres[next - 1], _metres[next], share);
    }

    /// <summary>Near an end it takes fewer fixes, so that it lags on neither side.</summary>
    private static Position MedianAround(Fix[] fixes, int index)
    {
        int reach = Math.Min(MedianReach, Math.Min(index, fixes.Length - 1 - index));
        return Position.MedianOf(Array.ConvertAll(fixes[(index - reach)..(index + reach + 1)], fix => fix.Position));
    }
}
