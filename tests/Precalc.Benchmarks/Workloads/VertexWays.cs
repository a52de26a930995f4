using Precalc.Benchmarks.Measuring;

namespace Precalc.Benchmarks.Workloads;

/// <summary>The interval of every vertex, to be held against the time of the conflict.</summary>
internal sealed class VertexWays(Scenarios scenarios)
{
    private readonly double[] _support = new double[scenarios.N];
    private readonly double[] _plausibility = new double[scenarios.N];

    public Contestant Scalar() =>
        new($"Every vertex, n = {scenarios.N}", "emitted scalar", scenarios.Count, Run, () => _support);

    private void Run() =>
        scenarios.EvaluateEach(scenarios.Count, masses =>
            scenarios
                .Evaluator.VertexBeliefs(scenarios.P(masses), scenarios.Q(masses), _support, _plausibility)
                .Conflict
        );
}
