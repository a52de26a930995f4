namespace Precalc.Generator.Checking;

/// <summary>The judge of windows: a sweep forward and back over the sets at which a consistent path can end.</summary>
/// <remarks>
/// It has no segments, no split and no difference, and so shares little with an emitted window. Bit d − 1 of a set is the
/// report d before the next one. A set with a report outside the window can take any step, as can a path that has not
/// begun, and both have the index 0. Each table is divided by Z so far.
/// </remarks>
internal sealed class WindowSweep
{
    private const int Free = 0,
        JustFired = 1;

    private readonly double[] _p;
    private readonly double[] _q;
    private readonly int _width;
    private readonly double[][] _before;
    private readonly double[] _growth;
    private readonly double[] _blocked;
    private readonly double[] _open;

    /// <summary>The reports must not be in total conflict.</summary>
    public WindowSweep(double[] p, double[] q, int width)
    {
        (_p, _q, _width) = (p, q, width);
        (_blocked, _open) = (new double[1 << width], new double[1 << width]);
        (_before, _growth) = (new double[p.Length][], new double[p.Length]);
        (Added, Support, Plausibility) = (new double[p.Length], new double[p.Length], new double[p.Length]);
        Forward();
        Backward();
    }

    /// <summary>The conflict that each report adds, as a share of Z before it.</summary>
    public double[] Added { get; }

    public double[] Support { get; }

    public double[] Plausibility { get; }

    public double LogNormalizer => Added.Zip(_growth, LogOf).Sum();

    /// <summary>The logarithm of the largest unnormalised plausibility, of the paths that agree with the marks of the last reports.</summary>
    public double LogOfMostPlausible(bool[] marks)
    {
        // By the last report visited, counted from 1, or 0 for none.
        List<double> best = [0];
        for (int t = 0; t < _p.Length; t++)
        {
            int mark = t - (_p.Length - marks.Length);
            double ifVisited = best.Index()
                .Max(last => last.Item + Math.Log(1 - (last.Index == 0 ? 0 : DoubtOf(t, t + 1 - last.Index))));
            double ofSkipping = mark >= 0 && marks[mark] ? double.NegativeInfinity : Math.Log(1 - _p[t]);
            best =
            [
                .. best.Select(weight => weight + ofSkipping),
                mark >= 0 && !marks[mark] ? double.NegativeInfinity : ifVisited,
            ];
        }

        return best.Max();
    }

    /// <summary>ln(1 − x) is −2 atanh(x / (2 − x)), which keeps the digits of a small x.</summary>
    private static double LogOf(double added, double growth) =>
        added < 0.5 ? -2 * Math.Atanh(added / (2 - added)) : Math.Log(growth);

    private double DoubtOf(int report, int distance) =>
        distance <= Math.Min(_width, report) ? _q[(report * _width) + distance - 1] : 0;

    /// <summary>The set after a quiet report, which is missed or joined.</summary>
    private int Next(int set, bool isJoined) =>
        set == Free || set >> (_width - 1) == 1 ? Free : (set << 1) | (isJoined ? 1 : 0);

    private void TabulateEdges(int report)
    {
        (_blocked[0], _open[0]) = (1, 0);
        for (int set = 1; set < _blocked.Length; set++)
        {
            int bit = int.Log2(set);
            int rest = set ^ (1 << bit);
            double doubt = DoubtOf(report, bit + 1);
            (_blocked[set], _open[set]) = (_blocked[rest] * doubt, _open[rest] + (_blocked[rest] * (1 - doubt)));
        }

        (_blocked[Free], _open[Free]) = (0, 1);
    }

    private void Forward()
    {
        double[] table = new double[1 << _width];
        table[Free] = 1;
        for (int t = 0; t < _p.Length; t++)
        {
            TabulateEdges(t);
            double missed = Dot(table, _blocked);
            double joined = Dot(table, _open);
            (_before[t], Added[t], _growth[t]) = (table, _p[t] * missed, joined + ((1 - _p[t]) * missed));

            double quiet = (1 - _p[t]) / _growth[t];
            double[] after = new double[table.Length];
            after[JustFired] = _p[t] * joined / _growth[t];
            for (int set = 0; set < table.Length; set++)
            {
                after[Next(set, isJoined: false)] += table[set] * _blocked[set] * quiet;
                after[Next(set, isJoined: true)] += table[set] * _open[set] * quiet;
            }

            table = after;
        }
    }

    private void Backward()
    {
        double[] worths = [.. Enumerable.Repeat(1.0, 1 << _width)];
        for (int t = _p.Length - 1; t >= 0; t--)
        {
            TabulateEdges(t);
            double quiet = (1 - _p[t]) / _growth[t];
            double ifFired = worths[JustFired] / _growth[t];
            double[] ifMissed = new double[worths.Length];
            double[] before = new double[worths.Length];
            for (int set = 0; set < worths.Length; set++)
            {
                ifMissed[set] = quiet * worths[Next(set, isJoined: false)];
                double ifJoined = (quiet * worths[Next(set, isJoined: true)]) + (_p[t] * ifFired);
                before[set] = (_blocked[set] * ifMissed[set]) + (_open[set] * ifJoined);
            }

            // The support of visiting t is 1 minus the plausibility of avoiding it.
            double normalizer = Dot(_before[t], before);
            Plausibility[t] = Dot(_before[t], _open) * ifFired / normalizer;
            Support[t] = 1 - (Dot(_before[t], ifMissed) / normalizer);
            worths = before;
        }
    }

    /// <summary>By halves, so that the rounding of a long sum stays small.</summary>
    private static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        const int LongestRun = 64;
        if (x.Length > LongestRun)
        {
            int half = x.Length / 2;
            return Dot(x[..half], y[..half]) + Dot(x[half..], y[half..]);
        }

        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }
}
