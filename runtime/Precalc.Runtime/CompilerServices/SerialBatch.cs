using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>What a <see cref="SerialBatch"/> does with each scenario.</summary>
internal interface IScenarioJob
{
    /// <summary>Fills the rows of one checked scenario, and does not throw on total conflict.</summary>
    Totals Run(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> first, Span<double> second);
}

/// <summary>A batch whose scenarios are taken one by one, since each fills the lanes by itself.</summary>
/// <remarks>
/// In the caller's spans a cache line has one row of eight scenarios. So the results of that many are collected, and
/// then written together: one by one, each line would be fetched eight times. The lengths have been checked, and an
/// output that is not wanted is empty.
/// </remarks>
[SkipLocalsInit]
internal readonly ref struct SerialBatch(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
{
    /// <summary>128 MiB. Longer tables are collected for fewer scenarios.</summary>
    private const int MostCollected = 1 << 24;

    private readonly ReadOnlySpan<double> _p = p;
    private readonly ReadOnlySpan<double> _q = q;

    public Span<double> Conflict { get; init; }

    public Span<double> Normalizer { get; init; }

    public Span<double> First { get; init; }

    /// <summary>As long as <see cref="First"/>, or empty.</summary>
    public Span<double> Second { get; init; }

    private int Count => _p.Length / n;

    public void Run<TJob>(TJob job, Range? scenarios)
        where TJob : struct, IScenarioJob
    {
        (int start, int length) = (scenarios ?? Range.All).GetOffsetAndLength(Count);
        if (length == 0)
        {
            return;
        }

        // The rows of a batch of one are adjacent already.
        if (Count == 1)
        {
            RunScenario(job, scenario: 0, First, Second);
            return;
        }

        int rows = First.Length / Count;
        int blockLength = Math.Clamp(MostCollected / Math.Max(1, 2 * rows), 1, VectorMemory.DoublesPerCacheLine);

        // Tables a power of 2 apart would compete for the same sets of the caches.
        int tableLength = (2 * rows) + VectorMemory.DoublesPerCacheLine;
        double[] tables = ArrayPool<double>.Shared.Rent(tableLength * blockLength);
        for (int block = start; block < start + length; block += blockLength)
        {
            int collected = Math.Min(blockLength, start + length - block);
            for (int place = 0; place < collected; place++)
            {
                Span<double> table = tables.AsSpan(place * tableLength, 2 * rows);
                RunScenario(job, block + place, table[..rows], Second.IsEmpty ? default : table[rows..]);
            }

            Scatter(tables, tableLength, collected, First, block);
            Scatter(tables.AsSpan(rows), tableLength, collected, Second, block);
        }

        ArrayPool<double>.Shared.Return(tables);
    }

    /// <summary>Copies adjacent scenarios into a batch of their own. An error names their place in the whole.</summary>
    public void Gather(int first, Span<double> masses)
    {
        int count = Count;
        int blockLength = masses.Length / MassId.Count(n);
        Gather(_p[first..], count, blockLength, masses[..(n * blockLength)]);
        Gather(_q[Math.Min(first, _q.Length)..], count, blockLength, masses[(n * blockLength)..]);
        if (InputChecks.HasSuspect(ref masses[0], masses.Length))
        {
            for (int scenario = first; scenario < first + blockLength; scenario++)
            {
                InputChecks.CheckEachMass(n, _p, _q, scenario, count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<double> rows, int stride, int blockLength, Span<double> masses)
    {
        for (int scenario = 0; scenario < blockLength; scenario++)
        {
            for (int place = scenario, source = scenario; place < masses.Length; place += blockLength, source += stride)
            {
                masses[place] = rows[source];
            }
        }
    }

    private void RunScenario<TJob>(TJob job, int scenario, Span<double> first, Span<double> second)
        where TJob : struct, IScenarioJob
    {
        Span<double> masses = stackalloc double[MassId.Count(n)];
        Gather(scenario, masses);
        Totals totals = job.Run(masses[..n], masses[n..], first, second);
        if (!Conflict.IsEmpty)
        {
            Conflict[scenario] = totals.Conflict;
        }

        if (!Normalizer.IsEmpty)
        {
            Normalizer[scenario] = totals.Normalizer;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(Span<double> tables, int tableLength, int tableCount, Span<double> output, int firstScenario)
    {
        nint stride = Count;
        nint rows = output.Length / stride;
        for (nint row = 0; row < rows; row++)
        {
            ref double source = ref Unsafe.Add(ref MemoryMarshal.GetReference(tables), row);
            ref double target = ref Unsafe.Add(ref MemoryMarshal.GetReference(output), (row * stride) + firstScenario);
            nint table = 0;
            for (; table + 1 < tableCount; table += 2)
            {
                ref double pair = ref Unsafe.Add(ref source, table * tableLength);
                Vector128.Create(pair, Unsafe.Add(ref pair, tableLength)).StoreUnsafe(ref target, (nuint)table);
            }

            if (table < tableCount)
            {
                Unsafe.Add(ref target, table) = Unsafe.Add(ref source, table * tableLength);
            }
        }
    }
}
