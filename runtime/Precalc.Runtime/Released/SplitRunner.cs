using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.Intrinsics;
using Precalc.Driving;
using static Precalc.Released.ReleasedCalls;

namespace Precalc.CompilerServices;

/// <summary>Runs the loops of k and Z, and a kernel of paths. For emitted code of format version 2 only.</summary>
/// <param name="n">The number of vertices.</param>
/// <param name="oneScenario">The kernel for one scenario.</param>
/// <param name="in512">The kernel for a scenario in each of eight lanes, or null to take the scenarios one by one.</param>
/// <param name="inNative">
/// The kernel for a scenario in each lane of the machine's own vector, or null to take the scenarios one by one.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SplitRunner(int n, SplitKernel oneScenario, SplitKernel? in512, SplitKernel? inNative)
{
    /// <summary>By the method, and by the rows of its kernel, which tell a table from a gradient.</summary>
    private readonly ConcurrentDictionary<(Method, int), Call> _calls = [];
    private Call? _conflict;

    /// <summary>Pieces of paths, with bit v for vertex v.</summary>
    public ulong[] Pieces { get; init; } = [];

    /// <summary>Fixed masses that some loops do not have folded in, by their place in <see cref="MassId.All"/>.</summary>
    public (int Index, double Value)[] FixedMasses { get; init; } = [];

    /// <summary>Whether the kernel of the paths also runs with a scenario in each lane.</summary>
    public bool HasRowsInLanes { get; init; }

    /// <summary>Whether the evaluator has patterns, whose sums cannot be divided by a Z below 1e-300.</summary>
    public bool HasPatterns { get; init; }

    private Call ConflictCall => _conflict ??= CallFor<NoKernel>(Method.Conflict);

    /// <summary>An evaluator that shares the sums of each scenario among threads, and can be cancelled.</summary>
    public Evaluator InParallel<TTable>(EvaluatorShape shape, ParallelOptions options)
        where TTable : struct, IKernel =>
        new Driver(shape, _ => Form<TTable>(lanes: 1, gradient: null), _ => null).InParallel(options);

    /// <summary>The conflict k.</summary>
    public double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => ConflictCall.Run(p, q).Conflict;

    /// <summary>The normalizer Z.</summary>
    public double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q) =>
        KeptCallFor<NoKernel>(Method.Normalizer).Run(p, q).Normalizer;

    /// <summary>Computes k and Z, and then runs a normalising kernel.</summary>
    public Totals Table<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TTable : struct, IKernel => KeptCallFor<TTable>(Method.Evaluate).Run(p, q, support, plausibility);

    /// <summary>The conflict of each scenario.</summary>
    public void ConflictBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Range? scenarios
    ) => ConflictCall.RunBatch(p, q, new() { Conflict = conflict }, scenarios);

    /// <summary><see cref="Table"/> for each scenario.</summary>
    public void TableBatch<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TTable : struct, IKernel =>
        KeptCallFor<TTable>(Method.Evaluate)
            .RunBatch(p, q, new(support, plausibility) { Conflict = conflict, Normalizer = normalizer }, scenarios);

    /// <summary><see cref="Table"/> for each scenario, without the conflict.</summary>
    public void TableBatch<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TTable : struct, IKernel =>
        KeptCallFor<TTable>(Method.PathGradient)
            .RunBatch(p, q, new(support, plausibility) { Normalizer = normalizer }, scenarios);

    internal Call CallFor<TRows>(Method method, GradientKernel? gradient = null)
        where TRows : struct, IKernel
    {
        bool hasLanes = in512 is not null && gradient is null && (TRows.Rows == 0 || HasRowsInLanes);
        return Make(method, new Graph(n, FixedMasses), lanes => Form<TRows>(lanes, gradient), hasLanes);
    }

    private Call KeptCallFor<TRows>(Method method)
        where TRows : struct, IKernel =>
        _calls.GetOrAdd((method, TRows.Rows), static (key, runner) => runner.CallFor<TRows>(key.Item1), this);

    private KernelForm Form<TRows>(int lanes, GradientKernel? gradient)
        where TRows : struct, IKernel =>
        new(lanes)
        {
            Split =
                lanes == 1 ? oneScenario
                : Vector512.IsHardwareAccelerated ? in512
                : inNative,
            Table = Kernel<TRows>(lanes),
            PathGradient = Kernel<TRows>(lanes),
            Gradient = gradient,
            Pieces = Array.ConvertAll(Pieces, piece =>
                VertexPath.Of([.. Enumerable.Range(1, n).Where(vertex => (piece >> vertex & 1) == 1)])
            ),
            SmallestNormalizer = HasPatterns || gradient is not null ? Evaluator.SmallestNormalizer : 0,
        };
}
