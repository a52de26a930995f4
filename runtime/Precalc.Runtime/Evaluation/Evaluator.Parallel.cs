using Precalc.Threading;

namespace Precalc;

public abstract partial class Evaluator
{
    /// <summary>Lends <see cref="Threads"/> to each call of another evaluator.</summary>
    private sealed class ParallelEvaluator(Evaluator inner, ParallelOptions options) : Evaluator(inner.Shape)
    {
        public override bool HasGradient => inner.HasGradient;

        public override bool HasVertexBeliefs => inner.HasVertexBeliefs;

        public override Evaluator InParallel(ParallelOptions options) => inner.InParallel(options);

        public override double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        {
            using var threads = new Threads(options);
            return inner.Conflict(p, q);
        }

        public override double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        {
            using var threads = new Threads(options);
            return inner.Normalizer(p, q);
        }

        public override Totals Evaluate(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> support,
            Span<double> plausibility
        )
        {
            using var threads = new Threads(options);
            return inner.Evaluate(p, q, support, plausibility);
        }

        public override Totals VertexBeliefs(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> support,
            Span<double> plausibility
        )
        {
            using var threads = new Threads(options);
            return inner.VertexBeliefs(p, q, support, plausibility);
        }

        public override PathRow BestPath(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        {
            using var threads = new Threads(options);
            return inner.BestPath(p, q);
        }

        public override void ConflictGradient(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient)
        {
            using var threads = new Threads(options);
            inner.ConflictGradient(p, q, gradient);
        }

        public override void PathGradient(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> support,
            Span<double> plausibility
        )
        {
            using var threads = new Threads(options);
            inner.PathGradient(p, q, support, plausibility);
        }

        public override void ConflictBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> conflict,
            Range? scenarios = null
        )
        {
            using var threads = new Threads(options);
            inner.ConflictBatch(p, q, conflict, scenarios);
        }

        public override void EvaluateBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> conflict,
            Span<double> normalizer,
            Span<double> support,
            Span<double> plausibility,
            Range? scenarios = null
        )
        {
            using var threads = new Threads(options);
            inner.EvaluateBatch(p, q, conflict, normalizer, support, plausibility, scenarios);
        }

        public override void VertexBeliefsBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> conflict,
            Span<double> normalizer,
            Span<double> support,
            Span<double> plausibility,
            Range? scenarios = null
        )
        {
            using var threads = new Threads(options);
            inner.VertexBeliefsBatch(p, q, conflict, normalizer, support, plausibility, scenarios);
        }

        public override void BestPathBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<int> row,
            Span<double> support,
            Span<double> plausibility,
            Range? scenarios = null
        )
        {
            using var threads = new Threads(options);
            inner.BestPathBatch(p, q, row, support, plausibility, scenarios);
        }

        public override void ConflictGradientBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> gradient,
            Range? scenarios = null
        )
        {
            using var threads = new Threads(options);
            inner.ConflictGradientBatch(p, q, gradient, scenarios);
        }

        public override void PathGradientBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> normalizer,
            Span<double> support,
            Span<double> plausibility,
            Range? scenarios = null
        )
        {
            using var threads = new Threads(options);
            inner.PathGradientBatch(p, q, normalizer, support, plausibility, scenarios);
        }
    }
}
