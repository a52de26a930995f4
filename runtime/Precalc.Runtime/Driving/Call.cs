using System.Runtime.CompilerServices;
using Precalc.CompilerServices;
using Precalc.Memory;
using Precalc.Vectors;
using static System.Runtime.InteropServices.MemoryMarshal;
using static Precalc.Driving.InputChecks;

namespace Precalc.Driving;

/// <summary>One method of an evaluator. It checks and pins the caller's spans, and hands them to a job.</summary>
[SkipLocalsInit]
internal sealed unsafe class Call
{
    private readonly Job _single;

    /// <summary>It takes every scenario of every batch, so the bits of a result do not depend on its neighbours.</summary>
    private readonly Job _inBatch;
    private readonly int _n;
    private readonly int _doubtCount;

    public Call(Method method, Graph graph, KernelForm oneScenario, KernelForm? inLanes)
    {
        (_n, _doubtCount) = (graph.VertexCount, graph.MassCount - graph.VertexCount);
        _single = new Job(method, graph, oneScenario, oneScenario);
        Job? withLanes = inLanes is null ? null : new Job(method, graph, inLanes, oneScenario);
        _inBatch = withLanes is not null && withLanes.CanReplace(_single) ? withLanes : _single;
    }

    private int RowCount => _single.RowCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Totals Run(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> first = default,
        Span<double> second = default
    )
    {
        (double conflict, double normalizer) = (0, 0);
        Run(p, q, new(first, second) { Conflict = new(ref conflict), Normalizer = new(ref normalizer) }, batch: null);
        return new Totals(conflict, normalizer);
    }

    public PathRow RunForBestPath(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        (int row, double support, double plausibility) = (0, 0, 0);
        Run(p, q, new(new(ref support), new(ref plausibility)) { BestRow = new(ref row) }, batch: null);
        return new PathRow(row, support, plausibility);
    }

    public void RunBatch(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Outputs outputs, Range? scenarios)
    {
        int count = CountScenarios(_n, p);
        Method method = _single.Method;
        bool hasTotals = method is Method.Evaluate or Method.VertexBeliefs;
        CheckLength("conflict", outputs.Conflict.Length, hasTotals || method is Method.Conflict ? count : 0, _n);
        CheckLength(
            "normalizer",
            outputs.Normalizer.Length,
            hasTotals || method is Method.PathGradient ? count : 0,
            _n
        );
        CheckLength("row", outputs.BestRow.Length, method is Method.BestPath ? count : 0, _n);
        Run(p, q, outputs, (count, scenarios ?? Range.All));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Outputs outputs, (int Count, Range Range)? batch)
    {
        int count = batch?.Count ?? 1;
        bool hasOneOutput = _single.Method == Method.ConflictGradient;
        CheckLength(hasOneOutput ? "gradient" : "support", outputs.First.Length, (long)count * RowCount, _n);
        CheckLength("plausibility", outputs.Second.Length, hasOneOutput ? 0 : (long)count * RowCount, _n);
        CheckLength(nameof(p), p.Length, (long)count * _n, _n);
        CheckLength(nameof(q), q.Length, (long)count * _doubtCount, _n);
        fixed (
            double* atP = &GetReference(p),
                atQ = &GetReference(q)
        )
        fixed (
            double* first = &GetReference(outputs.First),
                second = &GetReference(outputs.Second)
        )
        fixed (
            double* conflict = &GetReference(outputs.Conflict),
                normalizer = &GetReference(outputs.Normalizer)
        )
        fixed (int* bestRow = &GetReference(outputs.BestRow))
        {
            var whole = new Block(atP, atQ, first, second, count)
            {
                Conflict = conflict,
                Normalizer = normalizer,
                BestRow = bestRow,
                IsSingleCall = batch is null,
            };

            // Nearly always the kernels of a single call can read the caller's own masses.
            if (batch is not null || _single.ReplacesFixedMasses || HasSuspect(atP, _n) || HasSuspect(atQ, _doubtCount))
            {
                Batch.Run(batch is null ? _single : _inBatch, whole, batch?.Range ?? Range.All);
            }
            else if (_single.WorkLength <= WorkMemory.Small.Capacity)
            {
                WorkMemory.Small memory;
                _single.Run(whole, VectorMemory.Align<double>(&memory));
            }
            else
            {
                RunInWorkMemory(whole);
            }
        }
    }

    private void RunInWorkMemory(in Block scenario)
    {
        using var memory = new WorkMemory(
            stackalloc double[WorkMemory.OnStack(_single.WorkLength)],
            _single.WorkLength
        );
        fixed (double* unaligned = memory)
        {
            _single.Run(scenario, VectorMemory.Align<double>(unaligned));
        }
    }
}

/// <summary>A method of <see cref="Evaluator"/>, for one scenario or for a batch.</summary>
internal enum Method
{
    Conflict,
    Normalizer,
    Evaluate,
    BestPath,
    VertexBeliefs,
    ConflictGradient,
    PathGradient,
}

/// <summary>The spans that a call writes to. Any that its method lacks is left at the default, whose address is null.</summary>
internal readonly ref struct Outputs(Span<double> first, Span<double> second = default)
{
    public readonly Span<double> First = first,
        Second = second;

    public Span<double> Conflict { get; init; }

    public Span<double> Normalizer { get; init; }

    public Span<int> BestRow { get; init; }
}
