using System.Runtime.CompilerServices;
using Precalc.CompilerServices;
using Precalc.Driving;

namespace Precalc.Windows;

/// <summary>A growing sequence. It keeps the masses of its latest reports, and the two states before each, in rings.</summary>
/// <remarks>
/// A new report is written to the place after the latest, which holds nothing that is still needed,
/// and counts only once it is accepted. The masses are kept twice in a row, so any run of them is in one piece.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class RingSequence : ReportSequence
{
    /// <summary>2 GiB.</summary>
    private const int MostNumbers = 1 << 28;

    private readonly Passes _passes;
    private readonly int _width;
    private readonly int _capacity;
    private readonly double[] _credibilities;
    private readonly double[] _groups;

    /// <summary>For each place, the state of the chain and then that of the most plausible starts.</summary>
    private readonly double[] _states;

    /// <summary>The tables of one report, which are three columns of the same rows, and then the kernel's own area.</summary>
    private readonly double[] _work;
    private LogProduct _normalizer = new();

    /// <summary>The place of the next report.</summary>
    private int _next;

    public RingSequence(Passes passes, int history)
        : base(Checked(history, passes))
    {
        (_passes, _width) = (passes, passes.Chain.Width);
        _capacity = history + _width + 1;
        _credibilities = new double[2 * _capacity];
        _groups = new double[2 * _capacity * _width];
        _states = new double[_capacity * StatesLength];
        _work = new double[TablesLength + passes.Chain.WorkLength];
        ChainState.Start(_states.AsSpan(0, passes.StateLength));
        PlausiblePath.Start(_states.AsSpan(passes.StateLength, passes.StateLength));
    }

    public override double LogNormalizer => _normalizer.Value;

    private int StatesLength => 2 * _passes.StateLength;

    private int TablesLength => (_width + 1) * ChainKernel.RowLength;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Append(double credibility, ReadOnlySpan<double> doubts)
    {
        if (doubts.Length != _width)
        {
            ThrowWrongGroup(doubts.Length);
        }

        fixed (
            double* work = _work,
                credibilities = _credibilities,
                groups = _groups,
                states = _states
        )
        {
            bool hasSuspect = Write(credibility, doubts, credibilities + _next, groups + (_next * _width));
            int place = _capacity + _next;
            var report = new Reports(credibilities + place, groups + (place * _width), _width, Count, count: 1);
            if (hasSuspect)
            {
                report.Check();
            }

            int following = _next + 1 == _capacity ? 0 : _next + 1;
            double* before = states + (_next * StatesLength);
            double* after = states + (following * StatesLength);
            double added = Advance(report, new(before, _width), new(after, _width), work);
            new PlausiblePath(_passes.Chain).Extend(report, before + _passes.StateLength, after + _passes.StateLength);
            _next = following;
            Count++;
            return added;
        }
    }

    public override double VertexBeliefs(Span<double> support, Span<double> plausibility)
    {
        if (support.Length != plausibility.Length)
        {
            throw new InvalidInputException(
                $"support has {support.Length} elements and plausibility has {plausibility.Length}, but they must be equally long."
            );
        }

        int count = CheckRemembered(support.Length);
        fixed (
            double* credibilities = _credibilities,
                groups = _groups,
                start = &_states[PlaceOfStates(count)],
                supports = support,
                plausibilities = plausibility
        )
        {
            _passes.Run(Latest(count, credibilities, groups), start, supports, plausibilities);
        }

        return LogNormalizer;
    }

    public override double MostPlausiblePath(Span<bool> visited)
    {
        int count = CheckRemembered(visited.Length);
        fixed (
            double* credibilities = _credibilities,
                groups = _groups,
                starts = &_states[PlaceOfStates(count) + _passes.StateLength]
        )
        {
            double unnormalised = new PlausiblePath(_passes.Chain).Find(
                Latest(count, credibilities, groups),
                starts,
                visited
            );
            return Math.Min(unnormalised - LogNormalizer, 0);
        }
    }

    private static int Checked(int history, Passes passes)
    {
        if (history < 0)
        {
            throw new InvalidInputException($"The history is {history} reports, but it must be 0 or more.");
        }

        int width = passes.Chain.Width;
        int longest = MostNumbers / (2 * (1 + width + passes.StateLength));
        return history <= longest
            ? history
            : throw new LimitExceededException(
                $"The history is {history} reports, and with a window of {width} the limit is {longest}, which takes 2 GiB."
            );
    }

    /// <summary>Writes both copies of a report, and tells whether any of its masses may be out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Write(double credibility, ReadOnlySpan<double> doubts, double* place, double* group)
    {
        place[0] = place[_capacity] = credibility;
        bool hasSuspect = InputChecks.IsSuspect(credibility);

        // The rings start as zeros, so a step from before the first report has no doubt.
        double* secondGroup = group + (_capacity * _width);
        ReadOnlySpan<double> steps = Count < _width ? doubts[..(int)Count] : doubts;
        for (int step = 0; step < steps.Length; step++)
        {
            group[step] = secondGroup[step] = steps[step];
            hasSuspect |= InputChecks.IsSuspect(steps[step]);
        }

        return hasSuspect;
    }

    /// <summary>Takes the chain past the new report, and returns the conflict that it adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Advance(in Reports report, ChainState before, ChainState after, double* work)
    {
        ChainKernel chain = _passes.Chain;
        double* groups = report.Groups - ((_width - 1) * _width);
        double* cuts = work,
            reaches = work + 1,
            kept = work + 2;
        chain.Cut(ref *groups, ref *cuts, ref *reaches, ref work[TablesLength]);
        if (HasLostDigits(reaches))
        {
            chain.Reach(ref *groups, ref *reaches, ref work[TablesLength]);
        }

        chain.Forward(
            ref *report.Credibilities,
            ref *cuts,
            ref *reaches,
            ref *kept,
            ref *before.Weights,
            ref *after.Weights,
            0,
            1
        );
        if (after.Total == 0)
        {
            throw Reports.TotalConflictAt(Count);
        }

        double added = after.CountRun(before.Total, reports: 1, ref _normalizer);
        if (after.NeedsScaling)
        {
            after.ScaleUp();
        }

        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasLostDigits(double* reaches)
    {
        bool hasLostDigits = false;
        for (int row = 1; row < _width; row++)
        {
            hasLostDigits |= reaches[row * ChainKernel.RowLength] < SplitSum.SmallestShareKept;
        }

        return hasLostDigits;
    }

    private Reports Latest(int count, double* credibilities, double* groups)
    {
        int place = _capacity + _next - count;
        return new Reports(credibilities + place, groups + (place * _width), _width, Count - count, count);
    }

    /// <summary>The place of the states from before the latest <paramref name="count"/> reports.</summary>
    private int PlaceOfStates(int count) => (_capacity + _next - count) % _capacity * StatesLength;

    private int CheckRemembered(int count) =>
        count <= Math.Min(Count, History)
            ? count
            : throw new InvalidInputException(
                $"The latest {count} reports are asked for, but the sequence has {Count} and a history of {History}."
            );

    private void ThrowWrongGroup(int length) =>
        throw new InvalidInputException(
            $"Report {Count} (counted from 0) has {length} doubts, but a window of {_width} needs {_width}."
        );
}
