namespace Precalc.Generated;

/// <summary>The evaluators of all paths that the build generates, for the paper's working range.</summary>
public static class BuiltInEvaluators
{
    /// <summary>
    /// The evaluator for a number of vertices, or null if there is none. There are those for 1 to 16.
    /// </summary>
    public static Evaluator? For(int vertexCount) =>
        vertexCount switch
        {
            1 => Graph1.Evaluator,
            2 => Graph2.Evaluator,
            3 => Graph3.Evaluator,
            4 => Graph4.Evaluator,
            5 => Graph5.Evaluator,
            6 => Graph6.Evaluator,
            7 => Graph7.Evaluator,
            8 => Graph8.Evaluator,
            9 => Graph9.Evaluator,
            10 => Graph10.Evaluator,
            11 => Graph11.Evaluator,
            12 => Graph12.Evaluator,
            13 => Graph13.Evaluator,
            14 => Graph14.Evaluator,
            15 => Graph15.Evaluator,
            16 => Graph16.Evaluator,
            _ => null,
        };
}
