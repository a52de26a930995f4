using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Symbolic;

namespace Precalc.Generator.Checking;

/// <summary>
/// Checks in exact arithmetic that each codelet, simplified and scheduled, is the polynomial that the recurrences built.
/// Unlike the check of the compiled evaluator, this costs the same for any number of turns of its loops.
/// </summary>
internal static class CodeletCheck
{
    /// <exception cref="VerificationException">One is not.</exception>
    public static void Run(EvaluatorCode code)
    {
        Run(code.Forms.SelectMany(form => form.Routines));
        foreach (Kernel kernel in code.Kernels.All.Where(kernel => kernel.Original is not null))
        {
            Run($"{kernel.Kind}", kernel.Original!, kernel.Program);
        }
    }

    /// <inheritdoc cref="Run(EvaluatorCode)"/>
    public static void Run(IEnumerable<Routine> routines)
    {
        foreach (Routine routine in routines.SelectMany(routine => routine.Called.Append(routine)))
        {
            Run($"{routine.Form.Name}.{routine.Name}", routine.Original, routine.Program);
        }
    }

    private static void Run(string name, Unsimplified original, StraightLineProgram program)
    {
        if (!PolynomialIdentity.Holds(original.Graph, original.Roots, program))
        {
            throw new VerificationException($"A codelet of {name} is not what the recurrences give.");
        }
    }
}
