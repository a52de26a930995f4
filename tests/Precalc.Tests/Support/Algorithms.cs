using Precalc.Generator;
using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Solver.Engines;
using Precalc.Solver.Paper;

namespace Precalc.Tests.Support;

/// <summary>Each way to compute, reached directly, whatever the solver would choose.</summary>
internal static class Algorithms
{
    public static IFormulas<Dyadic> ExactClassic(Evidence evidence) =>
        ClassicAlgorithm.Combine(new Masses<Dyadic>(evidence, Dyadic.From));

    public static IFormulas<Dyadic> ExactPaper(Evidence evidence) =>
        new PaperAlgorithm<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));

    public static IFormulas<Real> RecurrencesInDoubles(Evidence evidence) =>
        new GraphFormulas<Real>(new Masses<Real>(evidence, Real.From));

    public static Answer SolveAsLarge(Evidence evidence, Query query) =>
        LargeEngine.Run(DoubtGraph.Of(evidence), query, new SolverOptions(), CancellationToken.None);

    public static GeneratedFiles GenerateAllPaths(int n) =>
        Pipeline.Generate(new GenerationRequest(new EvaluatorShape(n, allPaths: true)));

    public static Evaluator GenerateAndLoad(GenerationRequest request) =>
        EvaluatorLoader.LoadImage(Pipeline.Generate(request).Assembly, request.ClassName);
}
