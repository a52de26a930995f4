using System.Buffers;
using System.Runtime.CompilerServices;
using Precalc.CompilerServices;
using Precalc.Vectors;

namespace Precalc.Windows;

/// <summary>Finds the most plausible path through a window's reports.</summary>
/// <remarks>
/// A state has the best start of a path for each last visit, or else the best end. Going back, it notes for each report and
/// each last visit whether a best end visits the report. Going forward, it then visits whenever a best start may. The last
/// number of a state is the power of 2 that has been taken out of its weights.
/// </remarks>
[SkipLocalsInit]
internal readonly unsafe struct PlausiblePath(ChainKernel chain)
{
    /// <summary>About 2^-60. From here one more report cannot make a weight that counts underflow.</summary>
    private const double SmallestWeight = 1e-18;

    private int Width => chain.Width;

    private int Exponent => Width + 2;

    /// <summary>Writes the state before any report.</summary>
    public static void Start(Span<double> state)
    {
        state.Clear();
        state[0] = 1;
    }

    /// <summary>Takes the best starts past one report, which must not be in total conflict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(in Reports report, double* before, double* after)
    {
        chain.BestForward(ref *report.Credibilities, ref *report.Groups, ref *before, ref *after);
        after[Exponent] = before[Exponent];
        KeepInRange(after, largest: after[Width + 1]);
    }

    /// <summary>Marks the path, and returns the logarithm of its unnormalised plausibility.</summary>
    /// <param name="reports">Checked, and not in total conflict.</param>
    /// <param name="starts">The state before them.</param>
    /// <param name="visited">A place for each report.</param>
    public double Find(in Reports reports, double* starts, Span<bool> visited)
    {
        double* ends = stackalloc double[Exponent + 1];
        int[] mayVisit = ArrayPool<int>.Shared.Rent(reports.Count);
        FindEnds(reports, ends, mayVisit);

        // The weights of visits before the first report are 0, and their ends may be made of ignored doubts.
        int longest = (int)Math.Min(Width, reports.First);
        double* paths = stackalloc double[longest + 1];
        double best = 0;
        for (int last = 0; last <= longest; last++)
        {
            paths[last] = starts[last] * ends[last];
            best = Math.Max(best, paths[last]);
        }

        int tied = 0;
        for (int last = 0; last <= longest; last++)
        {
            tied |= paths[last] >= best * TiedRows.TiedShare ? 1 << last : 0;
        }

        Follow(tied, mayVisit, visited);
        ArrayPool<int>.Shared.Return(mayVisit);
        return Math.Log(best) + ((starts[Exponent] + ends[Exponent]) * Math.Log(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEnds(in Reports reports, double* ends, int[] mayVisit)
    {
        new Span<double>(ends, Exponent).Fill(1);
        ends[Exponent] = 0;
        double* visits = stackalloc double[Width + 1];
        for (int report = reports.Count - 1; report >= 0; report--)
        {
            double* group = reports.Groups + ((nint)report * Width);
            chain.BestBackward(ref reports.Credibilities[report], ref *group, ref *ends, ref *visits);
            int lastVisits = 0;
            for (int last = 0; last <= Width; last++)
            {
                lastVisits |= (visits[last] >= ends[last] * TiedRows.TiedShare ? 1 : 0) << last;
            }

            mayVisit[report] = lastVisits;

            // With no visit in the window no step is in doubt, so that end is the best.
            KeepInRange(ends, largest: ends[0]);
        }
    }

    /// <param name="lastVisits">A bit for each last visit that a best path may have.</param>
    /// <param name="mayVisit">For each report, the last visits from which a best end goes to it.</param>
    /// <param name="visited">The result.</param>
    private void Follow(int lastVisits, int[] mayVisit, Span<bool> visited)
    {
        const int OutsideWindow = 1,
            JustBefore = 1 << 1;
        int oldest = 1 << Width;
        for (int report = 0; report < visited.Length; report++)
        {
            visited[report] = (lastVisits & mayVisit[report]) != 0;
            int stayInWindow = (lastVisits & ~(OutsideWindow | oldest)) << 1;
            int areOutside = (lastVisits & (OutsideWindow | oldest)) == 0 ? 0 : OutsideWindow;
            lastVisits = visited[report] ? JustBefore : stayInWindow | areOutside;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepInRange(double* state, double largest)
    {
        if (largest < SmallestWeight)
        {
            TakeOutPower(state, Math.ILogB(largest));
        }
    }

    private void TakeOutPower(double* state, int exponent)
    {
        double factor = Math.ScaleB(1, -exponent);
        for (int last = 0; last <= Width; last++)
        {
            state[last] *= factor;
        }

        state[Exponent] += exponent;
    }
}
