using BenchmarkDotNet.Attributes;
using Precalc.Generated;
using Precalc.Generator;

namespace Precalc.Benchmarks;

/// <summary>k, Z and all paths of 8 vertices. Times are for one scenario, through the public API with its checks.</summary>
[MemoryDiagnoser]
public class AllPaths
{
    private const int N = Graph8.VertexCount;
    private const int MassCount = N * (N + 1) / 2;
    private const int Rows = Graph8.RowCount;

    /// <summary>An odd number of cache lines, so that the rows of a batch spread over the cache's sets.</summary>
    private const int Count = 72;

    private readonly double[] _batch = new double[MassCount * Count];
    private readonly double[][] _scenarios = new double[Count][];
    private readonly double[] _conflict = new double[Count];
    private readonly double[] _normalizer = new double[Count];
    private readonly double[] _support = new double[Rows * Count];
    private readonly double[] _plausibility = new double[Rows * Count];
    private readonly double[] _table = new double[2 * Rows];
    private Interpreter[] _interpreters;

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        for (int s = 0; s < Count; s++)
        {
            _scenarios[s] = new double[MassCount + 1];
            for (int i = 0; i < MassCount; i++)
            {
                _scenarios[s][i] = _batch[(i * Count) + s] = random.NextDouble();
            }
        }

        _interpreters = [.. Expansion.Kernels(Graph8.Evaluator.Shape).Select(kernel => new Interpreter(kernel.Program, MassCount + 1))];
        CheckAgreement();
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Interpreted()
    {
        for (int s = 0; s < Count; s++)
        {
            _interpreters[0].Run(_scenarios[s], _conflict.AsSpan(s));
            _interpreters[1].Run(_scenarios[s], _normalizer.AsSpan(s));
            _scenarios[s][MassCount] = 1 / _normalizer[s];
            _interpreters[2].Run(_scenarios[s], _table);
        }
    }

    [Benchmark(OperationsPerInvoke = Count, Baseline = true)]
    public void Scalar()
    {
        for (int s = 0; s < Count; s++)
        {
            (_conflict[s], _normalizer[s]) = Graph8.Evaluate(_scenarios[s].AsSpan(0, N), _scenarios[s].AsSpan(N..MassCount), _table.AsSpan(0, Rows), _table.AsSpan(Rows));
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Batch() => Graph8.EvaluateBatch(_batch.AsSpan(0, N * Count), _batch.AsSpan(N * Count), _conflict, _normalizer, _support, _plausibility);

    private void CheckAgreement()
    {
        Batch();
        double[] batch = [.. _conflict, .. _support.Concat(_plausibility).Where((_, index) => index % Count == Count - 1)];
        Scalar();
        double[] scalar = [.. _conflict, .. _table];
        Interpreted();
        double[] interpreted = [.. _conflict, .. _table.Index().OrderBy(cell => cell.Index % 2).Select(cell => cell.Item)];
        if (scalar.Concat(scalar).Zip(batch.Concat(interpreted), (x, y) => Math.Abs(x - y) <= 1e-12 * x).Contains(false))
        {
            throw new InvalidOperationException("The contestants disagree.");
        }
    }
}
