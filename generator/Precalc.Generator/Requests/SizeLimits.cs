using System.Globalization;
using Precalc.Recurrences.Graphs;

namespace Precalc.Generator.Requests;

/// <summary>What is too large to expand. A graph with fixed masses is judged by what is left of it.</summary>
internal static class SizeLimits
{
    /// <summary>
    /// Before simplification. Above what 16 vertices with no fixed mass ask for, and reached within about a second.
    /// </summary>
    public const int MaxRequestedOperations = 3_000_000;

    /// <summary>After simplification. These take minutes to compile.</summary>
    public const int MaxOperations = 400_000;

    /// <summary>Beyond this the runtime cuts the sum of one scenario into tasks.</summary>
    public const int MaxVerticesForLoopsInLanes = 24;

    public const int MaxVerticesForGradientLoops = 24;
    public const int MaxVerticesForVertexBeliefs = 26;
    public const int MaxSplitVertices = 36;
    public const int MaxFoldedVertices = 60;

    public const int MaxVerticesForAllPaths = 24;

    public const int MaxWindow = 16;

    private const int MaxVerticesForAllPathsInFull = 12;
    private const int MaxChosenPaths = 256;

    private static FormattableString UseSolver =>
        $"{GeneratorSettings.Solver} needs no emitted code, and takes any size.";

    public static bool IsAllPathsAlone(EvaluatorShape shape) => shape.HasAllPaths && shape.Chosen.Count == 0;

    /// <summary>
    /// Refuses an evaluator by what can be told from its shape, or for fixed masses in total conflict.
    /// </summary>
    public static void CheckEvaluator(EvaluatorShape shape, bool hasGradient)
    {
        if (shape.VertexCount > MaxVerticesForEvaluator(shape, hasGradient))
        {
            throw new LimitExceededException(
                new InputProblem(
                    $"The formulas for {shape.VertexCount} vertices would have an estimated {EstimatedOperations(shape)} operations. "
                        + $"The limit is {MaxVerticesForAllPaths} vertices for all paths or for gradients. For the conflict or for chosen paths "
                        + $"it is {MaxSplitVertices}, or {MaxFoldedVertices} if enough doubts are fixed at 0 or 1.",
                    RemediesFor(shape, hasGradient)
                )
            );
        }

        if (shape.Chosen.Count > MaxChosenPaths)
        {
            throw new LimitExceededException(
                $"{shape.Chosen.Count} paths are chosen, and the limit is {MaxChosenPaths}. Divide them among several evaluators."
            );
        }

        CheckFixedMasses(shape);
    }

    public static void CheckVertexBeliefs(int vertexCount)
    {
        if (vertexCount > MaxVerticesForVertexBeliefs)
        {
            throw new LimitExceededException(
                new InputProblem(
                    $"The beliefs of {vertexCount} vertices are asked for, and the limit is {MaxVerticesForVertexBeliefs}.",
                    $"If long steps have no doubt, {GeneratorSettings.Window} takes any number of vertices.",
                    UseSolver
                )
            );
        }
    }

    public static void CheckWindow(int width)
    {
        if (width < 1)
        {
            throw new InvalidInputException($"The window is {width}, but it must be from 1 to {MaxWindow}.");
        }

        if (width > MaxWindow)
        {
            throw new LimitExceededException(
                new InputProblem(
                    $"The window is {width}, and the limit is {MaxWindow}, since adding 1 to the width doubles the time.",
                    UseSolver
                )
            );
        }
    }

    /// <summary>Refuses fixed masses that are in total conflict, which takes two certain vertices.</summary>
    public static void CheckFixedMasses(EvaluatorShape shape)
    {
        if (shape.FixedMasses.Count(known => !known.Key.IsDoubt && known.Value == 1) >= 2)
        {
            CertainEvidence.ThrowIfClashing(DoubtGraph.Of(FixedMassesAlone(shape)));
        }
    }

    public static void CheckOperations(int operations)
    {
        if (operations > MaxOperations)
        {
            throw new LimitExceededException(
                $"The formulas have {operations} operations, and the limit is {MaxOperations}."
            );
        }
    }

    public static LimitExceededException TooManyRequested() =>
        new($"The formulas have over {MaxRequestedOperations / 1_000_000} million operations before simplification.");

    /// <summary>Only what could make this request smaller.</summary>
    public static FormattableString[] RemediesFor(EvaluatorShape shape, bool hasGradient)
    {
        int n = shape.VertexCount;
        bool hasPattern = shape.Chosen.OfType<PathPattern>().Any();
        bool needsSparseness = n > (hasGradient ? MaxVerticesForGradientLoops : MaxSplitVertices);
        bool mayFix = !shape.HasAllPaths && n <= MaxFoldedVertices;
        (bool Applies, FormattableString Text)[] remedies =
        [
            (
                shape.HasAllPaths && n <= MaxSplitVertices,
                $"Use {GeneratorSettings.ConflictOnly} or {GeneratorSettings.Paths}."
            ),
            (
                hasGradient && n <= MaxSplitVertices && (needsSparseness || !shape.HasAllPaths),
                $"Leave out {GeneratorSettings.Gradient}."
            ),
            (
                n <= MaxVerticesForVertexBeliefs && shape.Chosen.Any(IsOneVertex),
                $"For a single vertex, use {GeneratorSettings.VertexBeliefs} in place of the pattern."
            ),
            (
                hasPattern && !needsSparseness,
                $"A pattern is far shorter with more vertices in {GeneratorSettings.Through}."
            ),
            (shape.Chosen.Count > 1 && !needsSparseness, $"Divide the paths among several evaluators."),
            (
                mayFix && shape.FixedMasses.Count == 0,
                $"If the doubts on long steps are known to be 0 or 1, give them with {GeneratorSettings.FixedMasses}."
            ),
            (mayFix && shape.FixedMasses.Count > 0, $"Fix more of the doubts on long steps at 0 or 1."),
            (true, UseSolver),
        ];
        return [.. remedies.Where(remedy => remedy.Applies).Select(remedy => remedy.Text)];
    }

    private static bool IsOneVertex(Proposition proposition) =>
        proposition is PathPattern pattern && pattern.Through.Length + pattern.Avoiding.Length == 1;

    private static int MaxVerticesForEvaluator(EvaluatorShape shape, bool hasGradient)
    {
        if (shape.HasAllPaths)
        {
            return IsAllPathsAlone(shape) ? MaxVerticesForAllPaths : MaxVerticesForAllPathsInFull;
        }

        if (shape.FixedMasses.Count > 0)
        {
            return MaxFoldedVertices;
        }

        return hasGradient ? MaxVerticesForGradientLoops : MaxSplitVertices;
    }

    private static string EstimatedOperations(EvaluatorShape shape)
    {
        // Fitted to the counts at n = 12 and 16. In logarithms, because 2^n may not fit a double.
        double perSubset = shape.HasAllPaths ? 2.0 * shape.VertexCount : 2.3;
        double digits = (shape.VertexCount * Math.Log10(2)) + Math.Log10(perSubset);
        return digits < 12 ? Math.Pow(10, digits).ToString("N0", CultureInfo.InvariantCulture) : $"10^{(long)digits}";
    }

    /// <summary>Every other mass is 0, which can take part in no conflict.</summary>
    private static Evidence FixedMassesAlone(EvaluatorShape shape)
    {
        IEnumerable<int> vertices = Enumerable.Range(1, shape.FixedMasses.Keys.Max(mass => mass.To));
        double[] credibilities =
        [
            .. vertices.Select(vertex => shape.FixedMasses.GetValueOrDefault(MassId.Credibility(vertex))),
        ];
        IEnumerable<Edge> edges = shape
            .FixedMasses.Where(known => known.Key.IsDoubt)
            .Select(known => new Edge(known.Key.From, known.Key.To, known.Value));
        return Evidence.FromEdges(credibilities, edges);
    }
}
