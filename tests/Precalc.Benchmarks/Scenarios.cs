using Precalc.Generated;
using Precalc.Generator;
using Precalc.Solver;

namespace Precalc.Benchmarks;

/// <summary>Seeded random scenarios, and every way to evaluate them. Each way returns its results, to be checked before it is timed.</summary>
internal sealed class Scenarios
{
    /// <summary>An odd number of cache lines, so that the rows of a batch spread over the cache's sets.</summary>
    public const int UsualCount = 72;

    private readonly int _n;
    private readonly int _massCount;
    private readonly Evaluator _evaluator;
    private readonly double[] _batch;
    private readonly double[][] _scenarios;
    private readonly double[] _conflict;
    private readonly double[] _normalizer;
    private readonly double[] _table;
    private readonly Lazy<double[]> _tables;

    /// <param name="n">The number of vertices. Above 10, an evaluator of the conflict is generated.</param>
    /// <param name="count">The number of scenarios.</param>
    /// <param name="lowestMass">Masses are uniform from here to 1.</param>
    public Scenarios(int n, int count = UsualCount, double lowestMass = 0)
    {
        (_n, _massCount, Count) = (n, n * (n + 1) / 2, count);
        _evaluator = BuiltInEvaluators.For(n)
            ?? EvaluatorLoader.Load(
                Pipeline.Generate(new(new EvaluatorShape(n, allPaths: false))).Assembly,
                $"Graph{n}",
                n
            );
        var random = new Random(n);

        // The last element is the interpreter's 1/Z.
        _scenarios =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Enumerable
                        .Range(0, _massCount + 1)
                        .Select(_ => double.Lerp(lowestMass, 1, random.NextDouble()))
                        .ToArray()
                ),
        ];
        _batch = [.. Enumerable.Range(0, _massCount).SelectMany(mass => _scenarios.Select(scenario => scenario[mass]))];
        (_conflict, _normalizer, _table) = (new double[count], new double[count], new double[2 * Rows]);
        _tables = new(() => new double[2 * Rows * count]);
    }

    public int Count { get; }

    private int Rows => _evaluator.Shape.RowCount;

    public Contestant ScalarConflict() =>
        Conflict("emitted scalar", masses => _evaluator.Conflict(masses.AsSpan(0, _n), masses.AsSpan(_n.._massCount)));

    public Contestant DiagramConflict()
    {
        var diagram = new DecisionDiagram(_n);
        return Conflict($"diagram of {diagram.NodeCount} nodes", diagram.Conflict);
    }

    public Contestant FormulaConflict(string name, Func<Masses<Real>, IFormulas<Real>> create) =>
        Conflict(name, masses => create(AsMasses(masses)).Conflict().Value);

    public Contestant BatchConflict(bool onTwoThreads = false) =>
        new(
            $"Conflict, n = {_n}, emitted batch{(Count == UsualCount ? "" : $" of {Count:N0} on {(onTwoThreads ? "two threads" : "one thread")}")}",
            Count,
            () => _conflict,
            () =>
            {
                const int Share = 4096;
                if (!onTwoThreads)
                {
                    Run(Range.All);
                }
                else
                {
                    Parallel.For(0, (Count + Share - 1) / Share, new() { MaxDegreeOfParallelism = 2 }, part =>
                        Run((part * Share)..Math.Min(Count, (part + 1) * Share))
                    );
                }

                void Run(Range range) =>
                    _evaluator.ConflictBatch(_batch.AsSpan(0, _n * Count), _batch.AsSpan(_n * Count), _conflict, range);
            }
        );

    public Contestant ScalarTable(string note = "") =>
        Table($"emitted scalar{note}", masses =>
            _evaluator
                .Evaluate(
                    masses.AsSpan(0, _n),
                    masses.AsSpan(_n.._massCount),
                    _table.AsSpan(0, Rows),
                    _table.AsSpan(Rows)
                )
                .Conflict
        );

    public Contestant BatchTable() =>
        new(
            $"All paths, n = {_n}, emitted batch",
            Count,
            () => [_conflict[0], .. _tables.Value.Where((_, index) => index % Count == 0)],
            () =>
                _evaluator.EvaluateBatch(
                    _batch.AsSpan(0, _n * Count),
                    _batch.AsSpan(_n * Count),
                    _conflict,
                    _normalizer,
                    _tables.Value.AsSpan(0, Rows * Count),
                    _tables.Value.AsSpan(Rows * Count)
                )
        );

    public Contestant InterpretedTable()
    {
        Interpreter[] kernels =
        [
            .. Expansion.Kernels(_evaluator.Shape).Select(kernel => new Interpreter(kernel.Program, _massCount + 1)),
        ];
        double[] totals = new double[2];
        return Table("interpreter", masses =>
        {
            kernels[0].Run(masses, totals);
            kernels[1].Run(masses, totals.AsSpan(1));
            masses[^1] = 1 / totals[1];
            kernels[2].Run(masses, _table);
            return totals[0];
        }) with { Results = () => [_conflict[0], .. _table.Index().OrderBy(cell => cell.Index % 2).Select(cell => cell.Item)] };
    }

    /// <summary>In plain doubles, without the engine's checks or its fallback to exact arithmetic.</summary>
    public Contestant FormulaTable(string name, Func<Masses<Real>, IFormulas<Real>> create)
    {
        VertexPath[] paths = [.. Enumerable.Range(0, Rows).Select(VertexPath.FromIndex)];
        return Table(name, count: 2, evaluate: masses =>
        {
            IFormulas<Real> formulas = create(AsMasses(masses));
            double conflict = formulas.Conflict().Value;
            for (int row = 0; row < paths.Length; row++)
            {
                (_table[row], _table[Rows + row]) = (
                    formulas.Support(paths[row]).Value / (1 - conflict),
                    formulas.Plausibility(paths[row]).Value / (1 - conflict)
                );
            }

            return conflict;
        });
    }

    private Masses<Real> AsMasses(double[] masses) => new(_n, mass => new Real(masses[mass.IndexIn(_n)]));

    private Contestant Conflict(string name, Func<double[], double> evaluate) =>
        new($"Conflict, n = {_n}, {name}", Count, () => _conflict, () => Each(Count, evaluate));

    private Contestant Table(string name, Func<double[], double> evaluate, int count = UsualCount) =>
        new($"All paths, n = {_n}, {name}", count, () => [_conflict[0], .. _table], () => Each(count, evaluate));

    /// <summary>Backward, so that the first scenario's table is the one left.</summary>
    private void Each(int count, Func<double[], double> evaluate)
    {
        for (int s = count - 1; s >= 0; s--)
        {
            _conflict[s] = evaluate(_scenarios[s]);
        }
    }
}
