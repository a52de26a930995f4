namespace Precalc;

/// <summary>
/// The contract of an emitted evaluator, for code that does not know its class. Every emitted class has the same methods as
/// static ones, and an instance of this class in its property <c>Evaluator</c>.
/// </summary>
/// <remarks>
/// <para>
/// All methods are thread-safe, and those on spans allocate nothing. <c>p</c> holds p_1 … p_n, and <c>q</c> holds
/// q_1to2, q_1to3, …, q_1ton, q_2to3, …. A wrong length, a NaN or a mass outside [0, 1] throws
/// <see cref="InvalidInputException"/>.
/// </para>
/// <para>
/// A batch of m scenarios is stored row by row, a row for each quantity: element <c>i * m + s</c> is quantity i of
/// scenario s. Outputs must not overlap inputs. A batch does not throw on total conflict: such a scenario has the
/// normalizer 0, and 0 for every support and plausibility.
/// </para>
/// </remarks>
/// <param name="shape">What the evaluator was generated for.</param>
public abstract partial class Evaluator(EvaluatorShape shape)
{
    /// <summary>
    /// A smaller normalizer is near the end of the range of a double, so do not multiply or divide by it. Up to 18
    /// vertices, only total conflict gives one.
    /// </summary>
    public const double SmallestNormalizer = 1e-300;

    /// <summary>What the evaluator was generated for, and the proposition of each row of its results.</summary>
    public EvaluatorShape Shape { get; } = shape;

    /// <summary>
    /// Whether the evaluator was generated with gradients. If not, the gradient methods throw
    /// <see cref="NotSupportedException"/>.
    /// </summary>
    public virtual bool HasGradient => false;

    /// <summary>
    /// Whether the evaluator was generated with the beliefs of the vertices. If not, the methods for vertex beliefs throw
    /// <see cref="NotSupportedException"/>.
    /// </summary>
    public virtual bool HasVertexBeliefs => false;

    /// <summary>The conflict k.</summary>
    public abstract double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q);

    /// <summary>The normalizer Z = 1 − k, accurate also when k is near 1.</summary>
    public abstract double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q);

    /// <summary>
    /// Writes the normalised support and plausibility of every row, and returns the conflict and the normalizer.
    /// </summary>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    public abstract Totals Evaluate(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    );

    /// <summary>
    /// Writes the conflict of every scenario of a batch, or of the scenarios in <paramref name="scenarios"/>.
    /// </summary>
    public abstract void ConflictBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Range? scenarios = null
    );

    /// <summary>Writes all results of every scenario of a batch, or of the scenarios in <paramref name="scenarios"/>.</summary>
    public abstract void EvaluateBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    );

    /// <summary>
    /// The path with the most support. Values within a relative 1e-13 of each other tie. A tie in support goes to the
    /// more plausible path, and a tie in both to the path that visits the first vertex where they differ.
    /// </summary>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    /// <exception cref="NotSupportedException">
    /// The evaluator is not one of all paths, or has format version 1.
    /// </exception>
    public virtual PathRow BestPath(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => throw NoBestPath();

    /// <summary>
    /// <see cref="BestPath"/> for a batch, with an element of each output for each scenario. One in total conflict gets
    /// the row −1.
    /// </summary>
    public virtual void BestPathBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<int> row,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) => throw NoBestPath();

    /// <summary>
    /// Writes for each vertex the normalised support and plausibility that the path visits it, and returns the conflict and
    /// the normalizer. The error of a support or plausibility is absolute: a value below 1e-12 may have no right digit.
    /// </summary>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    public virtual Totals VertexBeliefs(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    ) => throw NoVertexBeliefs();

    /// <summary><see cref="VertexBeliefs"/> for a batch.</summary>
    public virtual void VertexBeliefsBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) => throw NoVertexBeliefs();

    /// <summary>
    /// Writes the derivative of the conflict by each mass, in the order of <see cref="MassId.All"/>. None is negative,
    /// and the derivative by a fixed mass is 0.
    /// </summary>
    public virtual void ConflictGradient(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient) =>
        throw NoGradient();

    /// <summary>Writes the derivatives of the normalised values by each mass, for each chosen path in turn.</summary>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    public virtual void PathGradient(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    ) => throw NoGradient();

    /// <summary><see cref="ConflictGradient"/> for a batch.</summary>
    public virtual void ConflictGradientBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> gradient,
        Range? scenarios = null
    ) => throw NoGradient();

    /// <summary>
    /// <see cref="PathGradient"/> for a batch. This method also writes the normalizer, which shows total conflict.
    /// </summary>
    public virtual void PathGradientBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) => throw NoGradient();

    /// <summary>Evaluates every row into a new object.</summary>
    /// <exception cref="InvalidInputException">
    /// The evidence has another number of vertices, or differs in a fixed mass.
    /// </exception>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    public Evaluation Evaluate(Evidence evidence)
    {
        Shape.CheckFits(evidence);
        double[] support = new double[Shape.RowCount];
        double[] plausibility = new double[Shape.RowCount];
        Totals totals = Evaluate(evidence.Credibilities, evidence.FlattenDoubts(), support, plausibility);
        return new Evaluation(Shape, totals, support, plausibility);
    }

    /// <summary>
    /// Returns a version of this evaluator that runs on several threads and can be cancelled. The threads share a batch,
    /// and from 25 dense vertices they also share each scenario. The results have the same bits for any number of threads.
    /// </summary>
    /// <param name="options">
    /// The most threads, and a token. Once that is cancelled, calls throw <see cref="OperationCanceledException"/>.
    /// </param>
    public virtual Evaluator InParallel(ParallelOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new ParallelEvaluator(this, options);
    }

    private protected static NotSupportedException NoBestPath() =>
        new("This evaluator has no best path. Generate it again, for all paths.");

    private protected static NotSupportedException NoVertexBeliefs() =>
        new("This evaluator has no beliefs of the vertices. Generate it again with VertexBeliefs.");

    private protected static NotSupportedException NoGradient() =>
        new("This evaluator has no gradients. Generate it again with Gradient.");
}
