using Precalc.Cli.Terminal;
using Precalc.IO;
using Precalc.IO.Tables;

namespace Precalc.Cli.Batches;

/// <summary>
/// Streams a batch of any length in fixed memory. This thread reads a chunk of rows as text and queues it, and other
/// threads turn the chunks into output. Once the queue is full, this thread waits for the oldest chunk, writes it out
/// and fills its buffers anew. So rows keep their order, and nothing is allocated for one.
/// </summary>
internal sealed class BatchRun(ScenarioReader scenarios, BatchPlan plan, TextWriter output, Streams streams)
{
    private const int ChunkBytes = 1 << 19;
    private const int MaxThreads = 32;

    /// <summary>One to work on, and one that is ready for when it is done.</summary>
    private const int ChunksPerThread = 2;

    private readonly Queue<Task<BatchChunk>> _pending = new();
    private readonly BatchTally _tally = new();

    public BatchTally Run()
    {
        scenarios.Columns.Copy.WriteHeader(output, ResultCells.ColumnNames(plan));

        int threads = Math.Min(plan.Options.Threads, MaxThreads);
        TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(
            TaskScheduler.Default,
            threads
        ).ConcurrentScheduler;
        bool hasMore = true;
        while (hasMore)
        {
            bool queueIsFull = _pending.Count >= ChunksPerThread * threads;
            BatchChunk chunk = queueIsFull
                ? WriteOldest()
                : new BatchChunk(scenarios.Columns, plan, streams.Cancellation);
            hasMore = Fill(chunk.Rows);
            _pending.Enqueue(
                Task.Factory.StartNew(chunk.Compute, CancellationToken.None, TaskCreationOptions.None, scheduler)
            );
        }

        while (_pending.Count > 0)
        {
            WriteOldest().Dispose();
        }

        streams.Progress?.Clear();
        output.Flush();
        return _tally;
    }

    /// <summary>Returns false if the input has ended.</summary>
    private bool Fill(RowBuffer rows)
    {
        rows.Clear();
        while (scenarios.ReadInto(rows))
        {
            // The solver takes long over a row, so its chunks are single rows.
            if (plan.Evaluator is null || rows.ApproximateBytes >= ChunkBytes)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns the chunk, which is free to be filled again.</summary>
    private BatchChunk WriteOldest()
    {
        BatchChunk chunk = _pending.Dequeue().GetAwaiter().GetResult();
        streams.Cancellation.ThrowIfCancellationRequested();
        output.Write(chunk.Output);
        _tally.Add(chunk.Rows.Count, chunk.Marks);
        streams.Progress?.Report($"{_tally.RowCount} rows");
        return chunk;
    }
}
