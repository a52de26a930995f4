using System.Numerics;
using System.Runtime.CompilerServices;
using Precalc.CompilerServices;
using Precalc.Driving;
using Precalc.Vectors;

namespace Precalc.Windows;

/// <summary>The tables of a few dozen reports, and the order in which a window's routines fill them.</summary>
/// <remarks>
/// The chain takes the block in one run. If a weight may then have underflowed, it runs again, and is scaled up after each
/// report.
/// </remarks>
[SkipLocalsInit]
internal unsafe struct ReportBlock
{
    public const int MostReports = 64;

    private const int Row = ChainKernel.RowLength;
    private const int MostLanes = VectorMemory.DoublesPerCacheLine;

    private readonly ChainKernel _chain;
    private readonly SegmentKernel _segments;
    private readonly int _width;
    private readonly double* _work;
    private Reports _reports;

    /// <summary>The reports between two scalings: all, or 1.</summary>
    private int _runLength;

    /// <param name="chain">The routines that take one report after another.</param>
    /// <param name="segments">The routines that take a vector of reports.</param>
    /// <param name="work">As long as <see cref="WorkLength"/> says, from the start of a cache line.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReportBlock(ChainKernel chain, SegmentKernel segments, double* work)
    {
        (_chain, _segments, _width) = (chain, segments, chain.Width);
        _work = work;
        Doubts = work + segments.WorkLength;
        Cuts = Doubts + (_width * Row);
        Reaches = Cuts + (_width * Row);
        Scales = Reaches + (_width * Row);
    }

    private double* Doubts { get; }

    private double* Cuts { get; }

    private double* Reaches { get; }

    /// <summary>For the last report of each run, the factor that the state was then scaled by.</summary>
    private double* Scales { get; }

    private readonly double* Kept => Scales + Row;

    private readonly double* Onwards => Kept + ((_width + 1) * Row);

    private readonly double* Beliefs => Onwards + (2 * Row);

    private readonly double* Changes => Beliefs + (2 * Row);

    /// <summary>The kernel's own area, and then the tables above.</summary>
    public readonly int WorkLength => (int)(Changes + (_width * Row) - _work);

    /// <summary>Takes a state past some checked reports. Returns the number of one that is in total conflict, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? Advance(in Reports reports, double* before, double* after, ref LogProduct normalizer)
    {
        _reports = reports;
        GatherDoubts();
        SumSegments();

        _runLength = reports.Count;
        Forward(before, after, start: 0);
        ChainState state = StateAt(after);
        if (state.MayHaveUnderflowed)
        {
            return AdvanceByOne(before, after, ref normalizer);
        }

        state.CountRun(StateAt(before).Total, reports.Count, ref normalizer);
        Scales[reports.Count - 1] = state.ScaleUp();
        return null;
    }

    /// <summary>Takes the worth of each weight back past the reports of <see cref="Advance"/>, and writes their beliefs.</summary>
    /// <param name="after">The state after the reports.</param>
    /// <param name="worths">The probability of no later conflict, for each weight, times any common factor.</param>
    /// <param name="isLast">If not, the block that follows must have been the last to go back.</param>
    /// <param name="support">Where the first report's support goes.</param>
    /// <param name="plausibility">Where its plausibility goes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Retreat(double* after, double* worths, bool isLast, double* support, double* plausibility)
    {
        int count = _reports.Count;
        Backward(after, worths);

        if (isLast)
        {
            // The rows of Onwards follow those of Kept.
            ClearColumns(Kept, rows: _width + 3, count);
            new Span<double>(Changes, _width * Row).Clear();
        }

        // The segments that end early in the next block pass over this block's last reports.
        for (int row = 0; !isLast && row < _width - 1; row++)
        {
            Unsafe.CopyBlock(
                Changes + (row * Row) + count,
                Changes + (row * Row),
                (Row - MostReports) * sizeof(double)
            );
        }

        _segments.Change(ref *Doubts, ref *Kept, ref *Onwards, ref *Changes, ref *_work, 0, (nuint)count);
        _segments.Beliefs(ref *Kept, ref *Onwards, ref *Changes, ref *Beliefs, 0, (nuint)count);
        new Span<double>(Beliefs, count).CopyTo(new Span<double>(support, count));
        new Span<double>(Beliefs + Row, count).CopyTo(new Span<double>(plausibility, count));
    }

    /// <summary>Gives zeros to the lanes past the last report. Whatever the memory held could be slow to compute with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClearColumns(double* table, int rows, int firstColumn)
    {
        for (int row = 0; row < rows; row++)
        {
            Unsafe.InitBlockUnaligned(table + (row * Row) + firstColumn, 0, MostLanes * sizeof(double));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void GatherDoubts()
    {
        int earlier = _width - 1;
        if (_reports.Count % MostLanes != 0)
        {
            ClearColumns(Doubts, _width, Math.Min(earlier + _reports.Count, Row - MostLanes));
        }

        int known = (int)Math.Min(earlier, _reports.First);
        double* groups = _reports.Groups - (known * _width);
        _chain.Gather(ref *groups, ref Doubts[earlier - known], 0, (nuint)(known + _reports.Count));
        if (_reports.First < _width)
        {
            ClearStepsFromBeforeStart();
        }
    }

    private readonly void ClearStepsFromBeforeStart()
    {
        for (int distance = 1; distance <= _width; distance++)
        {
            int columns = _width - 1 + distance - (int)_reports.First;
            new Span<double>(Doubts + ((distance - 1) * Row), columns).Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void SumSegments()
    {
        _segments.Cut(ref *Doubts, ref *Cuts, ref *Reaches, ref *_work, 0, (nuint)_reports.Count);
        int lanes = _segments.Lanes;
        for (int first = 0; first < _reports.Count; first += lanes)
        {
            if (HasLostDigits(Reaches + first, lanes))
            {
                _segments.Reach(ref *Doubts, ref *Reaches, ref *_work, (nuint)first, (nuint)(first + lanes));
            }
        }
    }

    /// <summary>The first row has single edges, whose difference is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool HasLostDigits(double* reaches, int lanes)
    {
        Vector<double> least = Vector<double>.One;
        for (double* row = reaches + Row; row < reaches + (_width * Row); row += Row)
        {
            for (int lane = 0; lane < lanes; lane += Vector<double>.Count)
            {
                least = Vector.MinNative(least, Vector.Load(row + lane));
            }
        }

        return Vector.LessThanAny(least, new Vector<double>(SplitSum.SmallestShareKept));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Forward(double* before, double* after, int start) =>
        _chain.Forward(
            ref *_reports.Credibilities,
            ref *Cuts,
            ref *Reaches,
            ref *Kept,
            ref *before,
            ref *after,
            (nuint)start,
            (nuint)(start + _runLength)
        );

    private long? AdvanceByOne(double* before, double* after, ref LogProduct normalizer)
    {
        _runLength = 1;
        ChainState state = StateAt(after);
        for (int report = 0; report < _reports.Count; report++)
        {
            double* start = report == 0 ? before : after;
            double totalBefore = StateAt(start).Total;
            Forward(start, after, report);
            if (state.Total == 0)
            {
                return _reports.First + report;
            }

            state.CountRun(totalBefore, reports: 1, ref normalizer);
            Scales[report] = state.ScaleUp();
        }

        return null;
    }

    private readonly ChainState StateAt(double* weights) => new(weights, _width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Backward(double* after, double* worths)
    {
        // Each block divides by Z afresh, so that no rounding is carried along the sequence.
        double normalizer = 0;
        for (int weight = 0; weight <= _width; weight++)
        {
            normalizer += after[weight] * worths[weight];
        }

        StateAt(worths).Multiply(1 / normalizer);
        for (int end = _reports.Count; end > 0; end -= _runLength)
        {
            StateAt(worths).Multiply(Scales[end - 1]);
            _chain.Backward(
                ref *_reports.Credibilities,
                ref *Reaches,
                ref *Onwards,
                ref *worths,
                (nuint)(end - _runLength),
                (nuint)end
            );
        }
    }
}
