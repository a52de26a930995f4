using Precalc.Generated;
using Precalc.Generator;
using Precalc.Generator.Requests;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Benchmarks.Workloads;

/// <summary>
/// Seeded random scenarios of one size, laid out both one by one and as a batch, and their evaluator.
/// </summary>
internal sealed class Scenarios
{
    /// <summary>An odd number of cache lines, so that the rows of a batch spread over the cache's sets.</summary>
    public const int UsualCount = 72;

    private readonly double[][] _each;
    private readonly double[] _batch;

    private Scenarios(Evaluator evaluator, double[][] each)
    {
        Evaluator = evaluator;
        N = evaluator.Shape.VertexCount;
        MassCount = MassId.Count(N);
        Conflict = new double[each.Length];
        _each = each;
        _batch = [.. Enumerable.Range(0, MassCount).SelectMany(mass => each.Select(scenario => scenario[mass]))];
    }

    public Evaluator Evaluator { get; }

    public int N { get; }

    public int MassCount { get; }

    public int Count => _each.Length;

    /// <summary>Where every contestant leaves the conflict of each scenario.</summary>
    public double[] Conflict { get; }

    public ReadOnlySpan<double> BatchP => _batch.AsSpan(0, N * Count);

    public ReadOnlySpan<double> BatchQ => _batch.AsSpan(N * Count);

    /// <param name="n">The number of vertices.</param>
    /// <param name="count">The number of scenarios.</param>
    /// <param name="lowestMass">Masses are uniform from here to 1.</param>
    /// <param name="allPaths">Whether the evaluator is for all paths, or for the conflict alone.</param>
    public static Scenarios Draw(int n, int count = UsualCount, double lowestMass = 0, bool allPaths = true)
    {
        var random = new Random(n);
        Evaluator builtIn = allPaths ? BuiltInEvaluators.For(n) : null;
        return new Scenarios(builtIn ?? Generate(n, allPaths), [.. Enumerable.Range(0, count).Select(_ => DrawOne())]);

        // One more element than masses, for the interpreter's 1/Z.
        double[] DrawOne() =>
            [.. Enumerable.Range(0, MassId.Count(n) + 1).Select(_ => double.Lerp(lowestMass, 1, random.NextDouble()))];
    }

    /// <summary>The same scenarios, for an evaluator of the conflict and its gradient.</summary>
    public Scenarios WithGradient() => new(Generate(N, allPaths: false, hasGradient: true), _each);

    /// <summary>The same scenarios, for an evaluator of the conflict and of every vertex.</summary>
    public Scenarios WithVertices() => new(Generate(N, allPaths: false, hasVertexBeliefs: true), _each);

    public ReadOnlySpan<double> P(double[] masses) => masses.AsSpan(0, N);

    public ReadOnlySpan<double> Q(double[] masses) => masses.AsSpan(N..MassCount);

    public Masses<Real> AsTable(double[] masses) => new(N, mass => new Real(masses[mass.IndexIn(N)]));

    /// <summary>Runs the first scenarios backward, so that the table which is left is that of the very first.</summary>
    public void EvaluateEach(int count, Func<double[], double> conflictOf)
    {
        for (int scenario = count - 1; scenario >= 0; scenario--)
        {
            Conflict[scenario] = conflictOf(_each[scenario]);
        }
    }

    private static Evaluator Generate(int n, bool allPaths, bool hasGradient = false, bool hasVertexBeliefs = false)
    {
        GeneratedFiles files = Pipeline.Generate(
            new GenerationRequest(
                new EvaluatorShape(n, allPaths),
                hasGradient: hasGradient,
                hasVertexBeliefs: hasVertexBeliefs
            )
        );
        return EvaluatorLoader.LoadImage(files.Assembly, files.Request.ClassName);
    }
}
