namespace Precalc.Generator.Planning;

/// <summary>The estimated cost of one way to get a result.</summary>
/// <remarks>
/// The figures are fitted to the benchmark on a core with AVX-512, and to emitted source. They are the same on every
/// machine, so that a request always gives the same files. Only their ratios matter.
/// </remarks>
/// <param name="Alone">The nanoseconds for one scenario.</param>
/// <param name="InLanes">The nanoseconds for each scenario, with a scenario in each lane.</param>
/// <param name="Bytes">The source for one scenario.</param>
/// <param name="BytesOfLanes">The further source for lanes.</param>
internal readonly record struct Cost(double Alone, double InLanes, double Bytes, double BytesOfLanes)
{
    /// <summary>The operations of a reverse pass and of the values that it needs, for each of the values' own.</summary>
    public const double ReversePass = 3.8;

    public static Cost operator +(Cost x, Cost y) =>
        new(x.Alone + y.Alone, x.InLanes + y.InLanes, x.Bytes + y.Bytes, x.BytesOfLanes + y.BytesOfLanes);

    /// <summary>Straight-line code. It gets slower as it outgrows the caches for instructions.</summary>
    public static Cost OfExpansion(double operations, double outputs)
    {
        double time = (operations + outputs) * (0.14 + (0.2 * operations / (operations + 10_000)));
        double bytes = (48 * operations) + (80 * outputs);
        return new Cost(time, time / 5, bytes, 2.1 * bytes);
    }

    /// <summary>Derivatives as slopes, by a loop around their values. A run takes an input in each of a few lanes.</summary>
    public static Cost OfSlopes(Cost values, double inputs) =>
        values with
        {
            Alone = inputs * (20 + (values.Alone / 3)),
            Bytes = values.Bytes + 20_000,
        };

    /// <summary>k and Z in loops: a multiply-add for each set, and two sweeps.</summary>
    public static Cost OfSplit(int n, bool isShort)
    {
        double crossing = CrossingTime(n) * (isShort ? 1.15 : 1);
        double sweeps = SweepTime(n) * (isShort ? 1.3 : 1);
        double bytes = (isShort ? 24_000 : 29_000) * (n - 4.0);
        return new Cost(30 + sweeps + crossing, (0.8 * sweeps) + crossing, bytes, 0.45 * bytes);
    }

    /// <summary>The detours of one piece, by those loops. They leave out the sets of the vertices that it lacks.</summary>
    public static Cost OfPiece(int n, int leftOut)
    {
        int fewestSummed = Math.Min(n, (n / 2) + 5);
        double time = 60 + MassId.Count(n) + SweepTime(n) + CrossingTime(Math.Max(leftOut + 2, fewestSummed));
        return new Cost(time, InLanes: time, Bytes: 110, BytesOfLanes: 0);
    }

    /// <summary>All paths in loops. In lanes, their tables soon outgrow the caches.</summary>
    public static Cost OfTable(int n)
    {
        double time = 120 + (0.07 * n * Math.ScaleB(1, n));
        double inLanes = (time - 120) * Math.Max(0.9, n / 12.0);
        return new Cost(time, inLanes, Bytes: 20_000.0 * n, BytesOfLanes: 10_000.0 * n);
    }

    /// <summary>The derivatives of k or Z in loops, of the whole graph or of a piece's.</summary>
    public static Cost OfGradient(int n)
    {
        double time = 300 + (18 * SweepTime(n)) + (6.5 * CrossingTime(n));
        return new Cost(time, InLanes: time, Bytes: 300_000, BytesOfLanes: 0);
    }

    /// <summary>What a batch adds to a scenario that it takes by itself, to gather its masses and to spread its rows.</summary>
    public static double TimeToCollect(int n, double rows) => 10 + (0.8 * MassId.Count(n)) + (0.7 * rows);

    private static double CrossingTime(int n) => 0.019 * Math.ScaleB(1, n);

    private static double SweepTime(int n) => 0.8 * Math.Pow(2, n / 2.0);
}
