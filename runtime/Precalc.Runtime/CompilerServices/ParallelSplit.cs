namespace Precalc.CompilerServices;

/// <summary>An evaluator of a large graph, whose runner has been given threads and a token.</summary>
internal sealed class ParallelSplit<TTable>(EvaluatorShape shape, SplitRunner runner) : Evaluator(shape)
    where TTable : struct, IKernel
{
    public override Evaluator InParallel(ParallelOptions options) => runner.InParallel<TTable>(Shape, options);

    public override double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => runner.Conflict(p, q);

    public override double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => runner.Normalizer(p, q);

    public override Totals Evaluate(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    ) => runner.Table<TTable>(p, q, support, plausibility);

    public override void ConflictBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Range? scenarios = null
    ) => runner.ConflictBatch(p, q, conflict, scenarios);

    public override void EvaluateBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios = null
    ) => runner.TableBatch<TTable>(p, q, conflict, normalizer, support, plausibility, scenarios);
}
