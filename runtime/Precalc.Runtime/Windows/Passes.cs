using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Precalc.CompilerServices;
using Precalc.Memory;
using Precalc.Vectors;

namespace Precalc.Windows;

/// <summary>Takes any number of reports through a window, a block at a time: forward for ln Z, and back for the beliefs.</summary>
/// <remarks>
/// The way forward keeps only the state between blocks. The way back fills the tables of each block again, which is quicker
/// at small widths than to fetch them from memory, and takes a small share of the time at large ones.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class Passes(ChainKernel chain, SegmentKernel segments)
{
    private readonly int _stateLength = ChainState.Length(chain.Width);
    private readonly int _blockLength = new ReportBlock(chain, segments, work: null).WorkLength;

    public ChainKernel Chain => chain;

    public int StateLength => _stateLength;

    /// <summary>Checks the reports and gives their ln Z. With places for the beliefs it also writes those, but for total conflict.</summary>
    /// <param name="reports">The reports.</param>
    /// <param name="start">The state before them, or null at the start of a sequence.</param>
    /// <param name="support">Null for ln Z alone.</param>
    /// <param name="plausibility">Null likewise.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcome Run(in Reports reports, double* start, double* support, double* plausibility)
    {
        bool goesBack = support is not null;
        int blockCount = (int)(((long)reports.Count + ReportBlock.MostReports - 1) / ReportBlock.MostReports);
        int stateCount = goesBack ? blockCount + 1 : 2;
        int length = _blockLength + (stateCount * _stateLength);
        using var memory = new WorkMemory(stackalloc double[WorkMemory.OnStack(length)], length);
        fixed (double* work = memory)
        {
            var block = new ReportBlock(chain, segments, VectorMemory.Align<double>(work));
            double* states = VectorMemory.Align<double>(work) + _blockLength;
            Begin(start, new Span<double>(states, _stateLength));
            Outcome outcome = Forward(ref block, reports, blockCount, states, keepsStates: goesBack);
            if (goesBack && outcome.ReportInTotalConflict is null)
            {
                Backward(ref block, reports, blockCount, states, support, plausibility);
            }

            return outcome;
        }
    }

    private static void Begin(double* start, Span<double> state)
    {
        if (start is null)
        {
            ChainState.Start(state);
        }
        else
        {
            new Span<double>(start, state.Length).CopyTo(state);
        }
    }

    private static Reports BlockOf(in Reports reports, int index) =>
        reports.Slice(index * ReportBlock.MostReports, ReportBlock.MostReports);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* start, int length)
    {
        for (int place = 0; Sse.IsSupported && place < length; place += VectorMemory.DoublesPerCacheLine)
        {
            Sse.Prefetch0(start + place);
        }
    }

    /// <summary>A bad mass is reported also if it comes after a total conflict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Forward(ref ReportBlock block, in Reports reports, int blockCount, double* states, bool keepsStates)
    {
        var normalizer = new LogProduct();
        long? inTotalConflict = null;
        double* before = states;
        double* after = states + _stateLength;
        for (int index = 0; index < blockCount; index++)
        {
            Reports ofBlock = BlockOf(reports, index);
            ofBlock.Check();
            inTotalConflict ??= block.Advance(ofBlock, before, after, ref normalizer);
            double* next = keepsStates ? after + _stateLength : before;
            before = after;
            after = next;
        }

        return new Outcome(inTotalConflict is null ? normalizer.Value : double.NegativeInfinity, inTotalConflict);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(
        ref ReportBlock block,
        in Reports reports,
        int blockCount,
        double* states,
        double* support,
        double* plausibility
    )
    {
        double* worths = stackalloc double[_stateLength];
        new Span<double>(worths, _stateLength).Fill(1);
        var countedAlready = new LogProduct();
        for (int index = blockCount - 1; index >= 0; index--)
        {
            double* before = states + (index * _stateLength);
            double* after = before + _stateLength;
            bool isLast = index == blockCount - 1;
            int first = index * ReportBlock.MostReports;
            if (index > 0)
            {
                // The processor sees no stream in blocks that are taken backward.
                Reports next = BlockOf(reports, index - 1);
                Prefetch(next.Groups, next.Count * chain.Width);
                Prefetch(next.Credibilities, next.Count);
                Prefetch(support + first - next.Count, next.Count);
                Prefetch(plausibility + first - next.Count, next.Count);
            }

            if (!isLast)
            {
                block.Advance(BlockOf(reports, index), before, after, ref countedAlready);
            }

            block.Retreat(after, worths, isLast, support + first, plausibility + first);
        }
    }
}

/// <summary>What the way forward found.</summary>
internal readonly record struct Outcome(double LogNormalizer, long? ReportInTotalConflict)
{
    /// <summary>ln Z, for a result that is divided by Z.</summary>
    /// <exception cref="TotalConflictException">Z is 0.</exception>
    public double LogOfDivisor() =>
        ReportInTotalConflict is long report ? throw Reports.TotalConflictAt(report) : LogNormalizer;
}
