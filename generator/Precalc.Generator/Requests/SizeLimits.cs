using System.Globalization;
using Precalc.Solver;

namespace Precalc.Generator;

/// <summary>What is too large to expand. A graph with fixed masses is judged by what is left of it.</summary>
internal static class SizeLimits
{
    private const int MaxVerticesForAllPaths = 12;
    private const int MaxFreeVertices = 16;
    private const int MaxFoldedVertices = 60;
    private const int MaxChosenPaths = 256;
    private const int MaxOperations = 400_000;

    public static void Check(EvaluatorShape shape)
    {
        int n = shape.VertexCount;
        if (
            n
            > (
                shape.HasAllPaths ? MaxVerticesForAllPaths
                : shape.FixedMasses.Count > 0 ? MaxFoldedVertices
                : MaxFreeVertices
            )
        )
        {
            // Fitted to the counts at n = 12 and 16.
            double exponent = (n * Math.Log10(2)) + Math.Log10(shape.HasAllPaths ? 2.0 * n : 2.3);
            string size =
                exponent < 12
                    ? Math.Pow(10, exponent).ToString("N0", CultureInfo.InvariantCulture)
                    : $"10^{(long)exponent}";
            throw new LimitExceededException(
                $"The formulas for {n} free vertices would have an estimated {size} operations. The limit is {MaxVerticesForAllPaths} vertices "
                    + $"for all paths, {MaxFreeVertices} for the conflict or chosen paths, and {MaxFoldedVertices} for those if enough doubts are fixed at 0 or 1. "
                    + "Use --conflict-only, --path or --fix; or 'precalc eval', which needs no emitted code."
            );
        }

        if (shape.Chosen.Count > MaxChosenPaths)
        {
            throw new LimitExceededException(
                $"{shape.Chosen.Count} paths are chosen, and the limit is {MaxChosenPaths}. Divide them among several evaluators."
            );
        }

        double[] known = [.. MassId.All(n).Select(mass => shape.FixedMasses.GetValueOrDefault(mass))];
        CertainEvidence.ThrowIfClashing(
            new DoubtGraph(Evidence.Create(known.AsSpan(0, n), known.AsSpan(n))),
            names: null
        );
    }

    public static void CheckExpanded(Kernel[] kernels)
    {
        int operations = kernels.Sum(kernel => kernel.Operations);
        if (operations > MaxOperations)
        {
            throw TooLarge($"{operations} operations, and the limit is {MaxOperations}");
        }
    }

    public static LimitExceededException TooLarge(string size) =>
        new(
            $"With any fixed masses folded in, the formulas still have {size}. Choose fewer paths, or fix more of the long edges at 0 or 1."
        );
}
