namespace Precalc.Generator.Planning;

/// <summary>What an evaluator has in loops. All else is expanded in full.</summary>
/// <param name="Forms">The plan of k and Z, and perhaps of all paths, for each form of vector.</param>
/// <param name="Gradients">That of their derivatives.</param>
/// <param name="FewestLeftOut">
/// If pieces of paths have their detours summed by the loops, the fewest vertices that such a piece leaves out.
/// </param>
internal sealed record EvaluatorPlan(FormPlan[] Forms, GradientPlan[] Gradients, int? FewestLeftOut)
{
    public static EvaluatorPlan InFull { get; } = new([], [], FewestLeftOut: null);
}

/// <summary>The plan of one form of vector.</summary>
/// <param name="Split">That of k and Z.</param>
/// <param name="Table">That of all paths, or null if the rows are expanded in full.</param>
internal sealed record FormPlan(SplitPlan Split, TablePlan? Table);
