using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using Precalc.Driving;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>The evaluator that runs the kernels of an emitted class. For emitted code only.</summary>
/// <remarks>
/// Every method takes the same way. Its <see cref="Call"/> checks the input and finds memory, by way of a
/// <see cref="Batch"/> if there are many scenarios. A <see cref="Job"/> then gets k and Z, refuses what cannot be
/// normalised, and runs the kernel of the rows.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public sealed class Driver : Evaluator
{
    private readonly Func<int, KernelForm> _oneScenario;
    private readonly Func<int, KernelForm?> _inLanes;
    private readonly Call _conflict,
        _normalizer,
        _table;
    private readonly Call? _bestPath,
        _vertices,
        _conflictGradient,
        _pathGradient;

    /// <summary>Takes the kernels for the widest vector that this machine accelerates.</summary>
    /// <param name="shape">What the kernels were generated for.</param>
    /// <param name="oneScenario">Makes the kernels of one scenario, for vectors of so many bits.</param>
    /// <param name="inLanes">Makes the kernels that have a scenario in each lane, or returns null.</param>
    public Driver(EvaluatorShape shape, Func<int, KernelForm> oneScenario, Func<int, KernelForm?> inLanes)
        : this(shape, oneScenario, inLanes, vectorBits: 64 * VectorMemory.WidestLaneCount) { }

    private Driver(
        EvaluatorShape shape,
        Func<int, KernelForm> oneScenario,
        Func<int, KernelForm?> inLanes,
        int vectorBits
    )
        : base(shape)
    {
        (_oneScenario, _inLanes) = (oneScenario, inLanes);
        (Graph graph, KernelForm single) = (Graph.Of(shape), oneScenario(vectorBits));
        KernelForm? ofBatch = Vector.IsHardwareAccelerated ? inLanes(vectorBits) : null;
        (_conflict, _normalizer, _table) = (For(Method.Conflict), For(Method.Normalizer), For(Method.Evaluate));
        _bestPath = shape.HasAllPaths ? For(Method.BestPath) : null;
        _vertices = (single.Vertices ?? single.FirstVertices) is null ? null : For(Method.VertexBeliefs);
        if (single.ConflictGradient is not null || single.Gradient is not null)
        {
            (_conflictGradient, _pathGradient) = (For(Method.ConflictGradient), For(Method.PathGradient));
        }

        Call For(Method method) => new(method, graph, single, ofBatch);
    }

    /// <inheritdoc/>
    public override bool HasGradient => _conflictGradient is not null;

    /// <inheritdoc/>
    public override bool HasVertexBeliefs => _vertices is not null;

    private Call VerticesCall => _vertices ?? throw NoVertexBeliefs();

    private Call BestPathCall => _bestPath ?? throw NoBestPath();

    private Call ConflictGradientCall => _conflictGradient ?? throw NoGradient();

    private Call PathGradientCall => _pathGradient ?? throw NoGradient();

    /// <summary>This evaluator as it runs on a machine with other vectors, so that the generator can check it.</summary>
    /// <param name="vectorBits">128, 256 or 512. Vectors that this machine lacks are emulated.</param>
    public Evaluator WithVectorsOf(int vectorBits) => new Driver(Shape, _oneScenario, _inLanes, vectorBits);

    /// <inheritdoc/>
    public override double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => _conflict.Run(p, q).Conflict;

    /// <inheritdoc/>
    public override double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q) =>
        _normalizer.Run(p, q).Normalizer;

    /// <inheritdoc/>
    public override Totals Evaluate(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    ) => _table.Run(p, q, support, plausibility);

    /// <inheritdoc/>
    public override Totals VertexBeliefs(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    ) => VerticesCall.Run(p, q, support, plausibility);

    /// <inheritdoc/>
    public override PathRow BestPath(ReadOnlySpan<double> p, ReadOnlySpan<double> q) =>
        BestPathCall.RunForBestPath(p, q);

    /// <inheritdoc/>
    public override void ConflictGradient(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient) =>
        ConflictGradientCall.Run(p, q, gradient);

    /// <inheritdoc/>
    public override void PathGradient(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    ) => PathGradientCall.Run(p, q, support, plausibility);

    /// <inheritdoc/>
    public override void ConflictBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Range? scenarios = null
    ) => _conflict.RunBatch(p, q, new() { Conflict = conflict }, scenarios);

    /// <inheritdoc/>
    public override void EvaluateBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) => _table.RunBatch(p, q, new(support, plausibility) { Conflict = conflict, Normalizer = normalizer }, scenarios);

    /// <inheritdoc/>
    public override void VertexBeliefsBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) =>
        VerticesCall.RunBatch(
            p,
            q,
            new(support, plausibility) { Conflict = conflict, Normalizer = normalizer },
            scenarios
        );

    /// <inheritdoc/>
    public override void BestPathBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<int> row,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) => BestPathCall.RunBatch(p, q, new(support, plausibility) { BestRow = row }, scenarios);

    /// <inheritdoc/>
    public override void ConflictGradientBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> gradient,
        Range? scenarios = null
    ) => ConflictGradientCall.RunBatch(p, q, new(gradient), scenarios);

    /// <inheritdoc/>
    public override void PathGradientBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) => PathGradientCall.RunBatch(p, q, new(support, plausibility) { Normalizer = normalizer }, scenarios);
}
