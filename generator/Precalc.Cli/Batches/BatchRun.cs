using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>Streams a batch: this thread reads chunks and writes them out in order, while a few workers evaluate them.</summary>
internal sealed class BatchRun(
    BatchLayout layout,
    Query query,
    SolverOptions options,
    TextWriter output,
    Streams streams
)
{
    private const int ChunkBytes = 1 << 19;
    private const int MostWorkers = 32;

    private long _rows;
    private long _marked;
    private (ExitCode Kind, string Message)? _worst;

    /// <exception cref="MarkedRowsException">After all rows are written and <paramref name="commit"/> has run, if some were marked.</exception>
    public void Run(Action commit)
    {
        layout.Copy.WriteHeader(output, BatchWorker.AddedColumns(query));
        var pending = new Queue<Task<BatchWorker>>();
        int workers = Math.Min(options.Threads, MostWorkers);
        var threads = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, workers).ConcurrentScheduler;
        for (bool hasMore = true; hasMore; )
        {
            BatchWorker worker =
                pending.Count < 2 * workers
                    ? new(layout, query, options with { Threads = 1, Progress = null }, streams.Cancellation)
                    : Finish(pending.Dequeue());
            worker.Rows.Clear();

            // The solver takes long over a row, so its chunks are single rows.
            do
            {
                hasMore = layout.Table.ReadInto(worker.Rows);
            } while (hasMore && options.Evaluator is not null && worker.Rows.Size < ChunkBytes);

            pending.Enqueue(
                Task.Factory.StartNew(worker.Run, CancellationToken.None, TaskCreationOptions.None, threads)
            );
        }

        while (pending.TryDequeue(out Task<BatchWorker>? task))
        {
            Finish(task).Dispose();
        }

        streams.Progress?.Clear();
        output.Flush();
        commit();
        if (_worst is var (kind, message))
        {
            throw new MarkedRowsException(
                kind,
                $"{_marked} of {_rows} rows are marked in the column 'error'. The others are done. One is {message}"
            );
        }
    }

    private BatchWorker Finish(Task<BatchWorker> task)
    {
        BatchWorker worker = task.GetAwaiter().GetResult();
        streams.Cancellation.ThrowIfCancellationRequested();
        output.Write(worker.Output.GetStringBuilder());
        (_rows, _marked) = (_rows + worker.Rows.Count, _marked + worker.Marked.Count);
        worker.Marked.ForEach(mark => _worst = _worst?.Kind <= mark.Kind ? _worst : mark);
        streams.Progress?.Report($"{_rows} rows");
        return worker;
    }
}
