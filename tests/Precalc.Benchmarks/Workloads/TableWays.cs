using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Rivals;
using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Benchmarks.Workloads;

/// <summary>
/// Every way to get all paths of some scenarios. The results are the first scenario's: k, all supports, all
/// plausibilities.
/// </summary>
internal sealed class TableWays(Scenarios scenarios)
{
    /// <summary>The paper's two algorithms take milliseconds for each.</summary>
    private const int ScenariosForSlowWays = 2;

    private readonly int _rows = scenarios.Evaluator.Shape.RowCount;
    private readonly double[] _table = new double[2 * scenarios.Evaluator.Shape.RowCount];

    private string Job => $"All paths, n = {scenarios.N}";

    public Contestant Scalar(string way = "emitted scalar") =>
        OneByOne(way, scenarios.Count, masses =>
            scenarios
                .Evaluator.Evaluate(
                    scenarios.P(masses),
                    scenarios.Q(masses),
                    _table.AsSpan(0, _rows),
                    _table.AsSpan(_rows)
                )
                .Conflict
        );

    public Contestant BestPaths(int count)
    {
        var best = new PathRow[count];
        return OneByOne($"the best {count}", scenarios.Count, masses =>
            scenarios.Evaluator.BestPaths(scenarios.P(masses), scenarios.Q(masses), best)
        );
    }

    public Contestant Batch()
    {
        int count = scenarios.Count;
        double[] normalizer = new double[count];
        double[] tables = new double[2 * _rows * count];
        return new Contestant(Job, "emitted batch", count, Run, () =>
            [scenarios.Conflict[0], .. tables.Chunk(count).Select(row => row[0])]
        );

        void Run() =>
            scenarios.Evaluator.EvaluateBatch(
                scenarios.BatchP,
                scenarios.BatchQ,
                scenarios.Conflict,
                normalizer,
                tables.AsSpan(0, _rows * count),
                tables.AsSpan(_rows * count)
            );
    }

    /// <summary>Its table is aligned, which a caller's span is not.</summary>
    public unsafe Contestant HandWritten()
    {
        var loops = new Loops(scenarios.N, table: true);
        double* support = Loops.Allocate(_rows);
        double* plausibility = Loops.Allocate(_rows);
        return OneByOne("hand-written loops", scenarios.Count, Evaluate) with { Results = Results };

        double Evaluate(double[] masses)
        {
            loops.Table(scenarios.P(masses), scenarios.Q(masses), support, plausibility);
            return 0;
        }

        // Its table gives no conflict, so that is added outside the timing.
        double[] Results()
        {
            scenarios.EvaluateEach(1, masses => loops.Totals(scenarios.P(masses), scenarios.Q(masses)).Conflict);
            return
            [
                scenarios.Conflict[0],
                .. new Span<double>(support, _rows),
                .. new Span<double>(plausibility, _rows),
            ];
        }
    }

    public Contestant Interpreted()
    {
        KernelSet kernels = EvaluatorCode.Expand(scenarios.Evaluator.Shape, new EvaluatorPlan()).Kernels;
        var conflict = Interpreter.Of(kernels.Conflict.Program, scenarios.MassCount + 1);
        var normalizer = Interpreter.Of(kernels.Normalizer.Program, scenarios.MassCount + 1);
        var table = Interpreter.Of(kernels.Table.Program, scenarios.MassCount + 1);
        double[] totals = new double[2];
        return OneByOne("interpreter", scenarios.Count, Evaluate) with { Results = Results };

        double Evaluate(double[] variables)
        {
            conflict.Run(variables, totals);
            normalizer.Run(variables, totals.AsSpan(1));
            variables[^1] = 1 / totals[1];
            table.Run(variables, _table);
            return totals[0];
        }

        // The kernel's own outputs alternate between support and plausibility.
        double[] Results() =>
            [
                scenarios.Conflict[0],
                .. _table.Chunk(2).Select(pair => pair[0]),
                .. _table.Chunk(2).Select(pair => pair[1]),
            ];
    }

    /// <summary>In plain doubles, without the engine's checks or its fallback to exact arithmetic.</summary>
    public Contestant Algorithm(string way, Func<Masses<Real>, IFormulas<Real>> create)
    {
        VertexPath[] paths = [.. Enumerable.Range(0, _rows).Select(VertexPath.FromIndex)];
        return OneByOne(way, ScenariosForSlowWays, Evaluate);

        double Evaluate(double[] masses)
        {
            IFormulas<Real> formulas = create(scenarios.AsTable(masses));
            double conflict = formulas.Conflict().Value;
            for (int row = 0; row < _rows; row++)
            {
                _table[row] = formulas.Support(paths[row]).Value / (1 - conflict);
                _table[_rows + row] = formulas.Plausibility(paths[row]).Value / (1 - conflict);
            }

            return conflict;
        }
    }

    private Contestant OneByOne(string way, int count, Func<double[], double> evaluate) =>
        new(Job, way, count, () => scenarios.EvaluateEach(count, evaluate), () => [scenarios.Conflict[0], .. _table]);
}
