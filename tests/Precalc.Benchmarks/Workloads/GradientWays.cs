using Precalc.Benchmarks.Measuring;

namespace Precalc.Benchmarks.Workloads;

/// <summary>All derivatives of the conflict, to be held against the time of the conflict itself.</summary>
internal sealed class GradientWays(Scenarios scenarios)
{
    private readonly double[] _gradient = new double[scenarios.MassCount];

    public Contestant Scalar() =>
        new($"Gradient of the conflict, n = {scenarios.N}", "emitted scalar", scenarios.Count, Run, () => _gradient);

    private void Run() => scenarios.EvaluateEach(scenarios.Count, masses =>
        {
            scenarios.Evaluator.ConflictGradient(scenarios.P(masses), scenarios.Q(masses), _gradient);
            return 0;
        });
}
