using System.Runtime.ExceptionServices;

namespace Precalc;

public abstract partial class Evaluator
{
    /// <summary>An evaluator whose calls use several threads, and can be cancelled.</summary>
    /// <remarks>
    /// A batch is cut into ranges by its size alone, so that the results do not depend on the number of threads. An
    /// evaluator whose scenarios take long does not use this, but shares each of them among the threads.
    /// </remarks>
    private sealed unsafe class ParallelEvaluator(Evaluator inner, ParallelOptions options) : Evaluator(inner.Shape)
    {
        public override bool HasGradient => inner.HasGradient;

        /// <summary>The evaluator, unless the calls have been cancelled.</summary>
        private Evaluator Inner
        {
            get
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                return inner;
            }
        }

        /// <summary>Enough for about a millisecond. Beyond 24 vertices only sparse graphs get here.</summary>
        private int ScenariosPerRange =>
            Shape.VertexCount switch
            {
                <= 20 and int n => 1 << Math.Min(12, 23 - n),
                <= 24 => 1,
                _ => 256,
            };

        public override Evaluator InParallel(ParallelOptions options) => inner.InParallel(options);

        public override double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => Inner.Conflict(p, q);

        public override double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => Inner.Normalizer(p, q);

        public override Totals Evaluate(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> support,
            Span<double> plausibility
        ) => Inner.Evaluate(p, q, support, plausibility);

        public override PathRow BestPath(ReadOnlySpan<double> p, ReadOnlySpan<double> q) => Inner.BestPath(p, q);

        public override void ConflictGradient(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient) =>
            Inner.ConflictGradient(p, q, gradient);

        public override void PathGradient(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> support,
            Span<double> plausibility
        ) => Inner.PathGradient(p, q, support, plausibility);

        public override void ConflictBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> conflict,
            Range? scenarios = null
        ) =>
            Share(p, q, conflict, [], [], [], scenarios, (all, range) =>
                inner.ConflictBatch(all.P, all.Q, all[0], range)
            );

        public override void EvaluateBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> conflict,
            Span<double> normalizer,
            Span<double> support,
            Span<double> plausibility,
            Range? scenarios = null
        ) =>
            Share(p, q, conflict, normalizer, support, plausibility, scenarios, (all, range) =>
                inner.EvaluateBatch(all.P, all.Q, all[0], all[1], all[2], all[3], range)
            );

        public override void BestPathBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<int> row,
            Span<double> support,
            Span<double> plausibility,
            Range? scenarios = null
        )
        {
            fixed (int* pinned = row)
            {
                var rows = new Pinned<int>(pinned, row.Length);
                Share(p, q, support, plausibility, [], [], scenarios, (all, range) =>
                    inner.BestPathBatch(all.P, all.Q, rows.Span, all[0], all[1], range)
                );
            }
        }

        public override void ConflictGradientBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> gradient,
            Range? scenarios = null
        ) =>
            Share(p, q, gradient, [], [], [], scenarios, (all, range) =>
                inner.ConflictGradientBatch(all.P, all.Q, all[0], range)
            );

        public override void PathGradientBatch(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> normalizer,
            Span<double> support,
            Span<double> plausibility,
            Range? scenarios = null
        ) =>
            Share(p, q, normalizer, support, plausibility, [], scenarios, (all, range) =>
                inner.PathGradientBatch(all.P, all.Q, all[0], all[1], all[2], range)
            );

        private void Share(
            ReadOnlySpan<double> p,
            ReadOnlySpan<double> q,
            Span<double> first,
            Span<double> second,
            Span<double> third,
            Span<double> fourth,
            Range? scenarios,
            Action<PinnedBatch, Range> run
        )
        {
            fixed (double* atP = p)
            fixed (double* atQ = q)
            fixed (double* atFirst = first)
            fixed (double* atSecond = second)
            fixed (double* atThird = third)
            fixed (double* atFourth = fourth)
            {
                var batch = new PinnedBatch(
                    [new(atP, p.Length), new(atQ, q.Length)],
                    [
                        new(atFirst, first.Length),
                        new(atSecond, second.Length),
                        new(atThird, third.Length),
                        new(atFourth, fourth.Length),
                    ]
                );

                // An empty range checks the lengths.
                options.CancellationToken.ThrowIfCancellationRequested();
                run(batch, ..0);
                (int start, int length) = (scenarios ?? Range.All).GetOffsetAndLength(p.Length / Shape.VertexCount);
                RunRanges(start, length, range => run(batch, range));
            }
        }

        private void RunRanges(int start, int length, Action<Range> run)
        {
            int perRange = ScenariosPerRange;
            int count = Math.Max(1, length / perRange);
            try
            {
                Parallel.For(0, count, options, index => run(StartOf(index)..StartOf(index + 1)));
            }
            catch (AggregateException e)
            {
                ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
            }

            // The last range takes the remainder too, so that it fills its vectors like the others.
            int StartOf(int index) => start + (index == count ? length : index * perRange);
        }

        /// <summary>A span that another thread can be given.</summary>
        private readonly struct Pinned<T>(T* start, int length)
            where T : unmanaged
        {
            public Span<T> Span => new(start, length);
        }

        private sealed class PinnedBatch(Pinned<double>[] inputs, Pinned<double>[] outputs)
        {
            public ReadOnlySpan<double> P => inputs[0].Span;

            public ReadOnlySpan<double> Q => inputs[1].Span;

            public Span<double> this[int output] => outputs[output].Span;
        }
    }
}
