using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Rivals;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Benchmarks.Workloads;

/// <summary>Every way to get the conflict of some scenarios.</summary>
internal sealed class ConflictWays(Scenarios scenarios)
{
    public Contestant Scalar() =>
        OneByOne("emitted scalar", masses => scenarios.Evaluator.Conflict(scenarios.P(masses), scenarios.Q(masses)));

    public Contestant Batch() => Way("emitted batch", () => RunBatch(scenarios.Evaluator));

    public Contestant LargeBatch() =>
        Way($"emitted batch of {scenarios.Count:N0} on one thread", () => RunBatch(scenarios.Evaluator));

    public Contestant LargeBatchOnTwoThreads()
    {
        Evaluator onTwoThreads = scenarios.Evaluator.InParallel(new ParallelOptions { MaxDegreeOfParallelism = 2 });
        return Way($"emitted batch of {scenarios.Count:N0} on two threads", () => RunBatch(onTwoThreads));
    }

    public Contestant Diagram()
    {
        var diagram = DecisionDiagram.Build(scenarios.N);
        return OneByOne($"diagram of {diagram.NodeCount} nodes", diagram.Conflict);
    }

    public Contestant HandWritten()
    {
        var loops = new Loops(scenarios.N, table: false);
        return OneByOne("hand-written loops", masses =>
            loops.Totals(scenarios.P(masses), scenarios.Q(masses)).Conflict
        );
    }

    /// <summary>As many multiply-adds as the conflict has terms, and nothing else.</summary>
    public Contestant Peak() => Way("multiply-add peak", () => PeakLoop.Run((long)scenarios.Count << scenarios.N));

    public Contestant Algorithm(string way, Func<Masses<Real>, IFormulas<Real>> create) =>
        OneByOne(way, masses => create(scenarios.AsTable(masses)).Conflict().Value);

    private void RunBatch(Evaluator evaluator) =>
        evaluator.ConflictBatch(scenarios.BatchP, scenarios.BatchQ, scenarios.Conflict);

    private Contestant OneByOne(string way, Func<double[], double> conflictOf) =>
        Way(way, () => scenarios.EvaluateEach(scenarios.Count, conflictOf));

    private Contestant Way(string way, Action run) =>
        new($"Conflict, n = {scenarios.N}", way, scenarios.Count, run, () => scenarios.Conflict);
}
